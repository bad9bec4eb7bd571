"""In the runner: makes the file of an export."""

from typing import TYPE_CHECKING

from compiler.exporting import Order, convert, produce
from compiler.runner import job
from compiler.targets import TARGETS, Output
from tui.workspace.request import Request

if TYPE_CHECKING:
    from compiler.world.structure import Structure


def export(target: str, bake: bool, minecraft: str, file_name: str, request: Request) -> Output:
    """Reports what is being done, and the share of it that is finished."""
    call, settings = request.wishes.call, request.settings()
    order = Order(TARGETS[target], call, bake, minecraft, file_name, settings, _report)
    return produce(request.compile(), order)


def export_viewed(
    target: str, minecraft: str, file_name: str, structure: "Structure", _request: Request
) -> Output:
    """Converts the file of blocks that is being viewed. The program beside it plays no part."""
    order = Order(TARGETS[target], minecraft=minecraft, file_name=file_name, progress=_report)
    return convert(structure, file_name, order)


def _report(doing: str, share: float) -> None:
    job.report((doing, share))
