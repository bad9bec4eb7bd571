"""In the runner: makes the file of an export."""

from compiler.exporting import Order, produce
from compiler.limits.memory import memory_limit_paused
from compiler.runner import job
from compiler.targets import TARGETS, Output
from tui.workspace.request import Request


def export(target: str, bake: bool, minecraft: str, file_name: str, request: Request) -> Output:
    """Reports what is being done, and the share of it that is finished."""
    compilation = request.compile()
    _ = compilation.optimized
    call, settings = request.wishes.call, request.settings()
    order = Order(TARGETS[target], call, bake, minecraft, file_name, settings, _report)
    # The run watches its own memory, and the world's limit bounds what a file can need.
    with memory_limit_paused():
        return produce(compilation, order)


def _report(doing: str, share: float) -> None:
    job.report((doing, share))
