"""In the runner: makes the file of an export."""

from compiler.exporting import Order, produce
from compiler.runner import job
from compiler.targets import TARGETS, Output
from tui.workspace.request import Request


def export(target: str, bake: bool, minecraft: str, file_name: str, request: Request) -> Output:
    """Reports what is being done, and the share of it that is finished."""
    call, settings = request.wishes.call, request.settings()
    order = Order(TARGETS[target], call, bake, minecraft, file_name, settings, _report)
    return produce(request.compile(), order)


def _report(doing: str, share: float) -> None:
    job.report((doing, share))
