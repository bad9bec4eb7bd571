"""Memory can run out while the simulator translates a program. The message names the limit."""

import pytest

from compiler.languages import language_named
from compiler.limits.memory import MemoryLimitError
from compiler.pipeline import Compilation
from compiler.simulator.settings import Settings
from compiler.text.internal_errors import out_of_memory
from compiler.text.source import Source


@pytest.mark.parametrize(
    ("problem", "said"), [(MemoryLimitError(200), "200 MB"), (MemoryError(), "this computer's")]
)
def test_a_run_and_a_recording_name_the_limit_that_was_met(monkeypatch, problem, said):
    def translate(*_, **__):
        raise problem

    monkeypatch.setattr("compiler.simulator.run.translate", translate)
    compilation = Compilation(Source("write(1)"), language_named("gameparser"))
    entry, settings = compilation.entry(), Settings(max_megabytes=200)
    assert said in compilation.run(entry, settings).failure.message
    with pytest.raises(MemoryError) as caught:
        compilation.record(entry, settings)
    assert said in out_of_memory(caught.value).message
