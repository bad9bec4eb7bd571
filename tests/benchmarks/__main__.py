"""`make benchmark [ONLY=word]`: prints each speed and memory target beside what was measured."""

import sys
from importlib import import_module
from pathlib import Path

only = sys.argv[1:]
missed = 0
print("| What | Measured | Target | Details |\n|---|---|---|---|")
for path in sorted(Path(__file__).parent.glob("bench_*.py")):
    if only and not any(word in path.stem for word in only):
        continue
    for figure in import_module(f"tests.benchmarks.{path.stem}").figures():
        missed += not figure.holds
        print(figure, flush=True)
sys.exit(bool(missed))
