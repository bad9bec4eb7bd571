PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

.PHONY: run test sweep lint benchmark clean

# An editable install has no bytecode, and some shells forbid Python to write it as it goes.
run: $(VENV)/run.stamp
	-@$(BIN)/python -m compileall -qq compiler tui
	$(BIN)/craftbench $(FILE)

test: $(VENV)/dev.stamp
	$(BIN)/pytest -n auto --dist worksteal -q -m "not sweep"

sweep: $(VENV)/dev.stamp
	$(BIN)/pytest -n auto --dist worksteal -q -m sweep

lint: $(VENV)/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

benchmark: $(VENV)/dev.stamp
	$(BIN)/python -m tests.benchmarks $(ONLY)

clean:
	rm -rf $(VENV) dist

$(BIN)/pip:
	$(PYTHON) -m venv $(VENV)

$(VENV)/run.stamp: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable .
	touch $@

$(VENV)/dev.stamp: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install --quiet --disable-pip-version-check --editable '.[dev]'
	touch $@ $(VENV)/run.stamp
