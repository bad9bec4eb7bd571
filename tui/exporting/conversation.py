"""An export from start to finish: ask, produce, write, and say what to do next."""

from collections.abc import Awaitable, Callable, Sequence
from functools import partial
from pathlib import Path, PurePath

from compiler.targets import Output
from compiler.text.diagnostics import Diagnostic
from compiler.text.saving import write_whole
from compiler.text.source import NOWHERE, Source
from tui.exporting.export_job import export, export_viewed
from tui.exporting.form import ExportForm, Wanted
from tui.exporting.formats import formats_for, formats_for_blocks
from tui.exporting.reports import ExportedDialog, RefusedDialog
from tui.widgets.messenger import Messenger
from tui.workspace.builds import Builds
from tui.workspace.choices import Choices
from tui.workspace.document import Viewed
from tui.workspace.navigator import Navigator
from tui.workspace.open_document import OpenDocument
from tui.workspace.request import Request, diagnostic_for
from tui.workspace.waiting import Progress, wait_for
from tui.workspace.worker import Worker

# Asks the user before a file is replaced.
MayWrite = Callable[[Path], Awaitable[bool]]


class Exporter:
    def __init__(
        self,
        document: OpenDocument,
        choices: Choices,
        builds: Builds,
        worker: Worker,
        navigator: Navigator,
        messenger: Messenger,
    ) -> None:
        self._document = document
        self._choices = choices
        self._builds = builds
        self._worker = worker
        self._navigator = navigator
        self._messenger = messenger
        self._last_format = ""

    async def export(self, may_write: MayWrite) -> None:
        """Exports the program's build, or converts the file of blocks that is being viewed."""
        build, viewed = self._builds.current, self._document.viewed
        if not viewed and build and not build.crashed and not build.ok:
            await self._refuse(_errors(build.diagnostics), build.request.source)
            return
        wanted = await self._ask(may_write)
        if wanted is None:
            return
        request = self._builds.request()
        try:
            work = partial(_produce, request, viewed, wanted)
            output = await wait_for(
                self._messenger, self._worker, f"Making {wanted.path.name}", work
            )
        except Exception as problem:
            output = Output([], [diagnostic_for(problem)])
        if output is None:
            self._messenger.say("Cancelled. Nothing was written.")
        elif errors := _errors(output.diagnostics):
            await self._refuse(errors, request.source)
        else:
            try:
                write_whole(wanted.path, output.content)
            except OSError as problem:
                self._messenger.say(f"I can't write {wanted.path}: {problem.strerror}.", "error")
            else:
                self._messenger.show(ExportedDialog(wanted.path, output, request.source))

    async def _ask(self, may_write: MayWrite) -> Wanted | None:
        document, choices = self._document.file, self._choices
        viewed = self._document.viewed
        formats = formats_for_blocks() if viewed else formats_for(document.language)
        original = viewed.path if viewed else document.path
        first = next((each for each in formats if each.id == self._last_format), formats[0])
        name = PurePath(document.name).stem + first.target.ending
        suggestion = Wanted(first, choices.minecraft, self._document.folder / name)
        while wanted := await self._messenger.ask(ExportForm(formats, suggestion, original)):
            self._last_format, choices.minecraft = wanted.format.id, wanted.minecraft
            if await may_write(wanted.path):
                return wanted
            suggestion = wanted
        return None

    async def _refuse(self, errors: list[Diagnostic], source: Source) -> None:
        chosen = await self._messenger.ask(RefusedDialog(errors, source))
        if chosen and chosen.span != NOWHERE and source.text == self._document.text:
            self._navigator.focus_source(chosen.span)


def _produce(request: Request, viewed: Viewed | None, wanted: Wanted, progress: Progress) -> Output:
    (target, bake), minecraft, path = wanted
    if viewed:
        work = partial(export_viewed, target.name, minecraft, path.name, viewed.structure)
    else:
        work = partial(export, target.name, bake, minecraft, path.name)
    return progress.job.run(request, work, lambda news: progress.report(*news))


def _errors(diagnostics: Sequence[Diagnostic]) -> list[Diagnostic]:
    return [each for each in diagnostics if each.severity == "error"]
