"""An export from start to finish: ask, produce, write, and say what to do next."""

from dataclasses import replace
from functools import partial
from pathlib import PurePath
from typing import TYPE_CHECKING

from compiler.exporting import Order, produce
from compiler.pipeline import Compilation
from compiler.targets import Output
from compiler.text.diagnostics import Diagnostic
from compiler.text.saving import write_whole
from compiler.text.source import NOWHERE, Source
from tui.exporting.form import ExportForm, Wanted
from tui.exporting.formats import formats_for
from tui.exporting.reports import ExportedDialog, RefusedDialog
from tui.settings.config import configured_settings
from tui.widgets.dialogs.waiting import Progress, wait_for
from tui.workspace.build import Wishes, diagnostic_for, starting_world
from tui.workspace.messages import SourceChosen

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


async def export(bench: "Workbench") -> None:
    build = bench.builds.current
    if build and not build.crashed and not build.compilation.ok:
        await _refuse(bench, _errors(build.compilation.diagnostics), build.compilation.source)
        return
    wanted = await _ask(bench)
    if wanted is None:
        return
    compilation, wishes = bench.builds.request()
    try:
        work = partial(_produce, compilation, wishes, wanted)
        output = await wait_for(bench, f"Making {wanted.path.name}", work)
    except Exception as problem:
        output = Output([], [diagnostic_for(problem)])
    if output is None:
        bench.say("Cancelled. Nothing was written.")
    elif errors := _errors(output.diagnostics):
        await _refuse(bench, errors, compilation.source)
    else:
        try:
            write_whole(wanted.path, output.content)
        except OSError as problem:
            bench.say(f"I can't write {wanted.path}: {problem.strerror}.", "error")
        else:
            bench.app.push_screen(ExportedDialog(wanted.path, output, compilation.source))


async def _ask(bench: "Workbench") -> Wanted | None:
    document, choices = bench.files.document, bench.choices
    formats = formats_for(document.language)
    first = next((each for each in formats if each.id == choices.export_format), formats[0])
    name = PurePath(document.name).stem + first.target.ending
    suggestion = Wanted(first, choices.minecraft, bench.files.folder / name)
    while wanted := await bench.app.push_screen_wait(
        ExportForm(formats, suggestion, document.path)
    ):
        choices.export_format, choices.minecraft = wanted.format.id, wanted.minecraft
        if await bench.files.may_write(wanted.path):
            return wanted
        suggestion = wanted
    return None


def _produce(
    compilation: Compilation, wishes: Wishes, wanted: Wanted, progress: Progress
) -> Output:
    order = Order(
        wanted.format.target,
        call=wishes.call,
        bake=wanted.format.bake,
        file_name=wanted.path.name,
        settings=replace(
            configured_settings(),
            is_cancelled=progress.is_cancelled,
            terrain=starting_world(wishes.world),
        ),
        progress=progress.report,
        minecraft=wanted.minecraft,
    )
    return produce(compilation, order)


async def _refuse(bench: "Workbench", errors: list[Diagnostic], source: Source) -> None:
    chosen = await bench.app.push_screen_wait(RefusedDialog(errors, source))
    if chosen and chosen.span != NOWHERE:
        bench.post_message(SourceChosen(chosen.span, source.text))


def _errors(diagnostics: list[Diagnostic]) -> list[Diagnostic]:
    return [each for each in diagnostics if each.severity == "error"]
