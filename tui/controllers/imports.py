"""Builds that come from a file: looking at one, building on it, and making a program of it."""

import os
from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

from textual.message import Message

from compiler.text.textfile import UnreadableError
from tui.controllers import Controller
from tui.editor import EditorPane
from tui.workspace.build import starting_world
from tui.workspace.document import Document, Viewed

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench

_OFFERS = {
    "program": "Turn it into a program",
    "build": "Build on it, with a new program",
    "look": "Keep looking",
}


class Imports(Controller):
    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        # The file whose blocks are on show in place of the program's.
        self.viewed: Viewed | None = None

    def opened(self) -> None:
        self.viewed = self.bench.files.document.viewed

    def hear(self, message: Message) -> None:
        if isinstance(message, EditorPane.Edited) and self.viewed and self.bench.files.unsaved:
            self._build_on(self.viewed)

    async def read(self, path: Path) -> Document | None:
        """Gives None if the user cancels. Raises `UnreadableError`."""
        from tui.widgets.dialogs.waiting import wait_for

        return await wait_for(self.bench, f"Reading {path.name}", lambda _: Document.open(path))

    async def offer(self) -> None:
        from tui.widgets.dialogs.choice import ChoiceDialog

        bench, viewed = self.bench, self.viewed
        assert viewed
        question = f"What do you want to do with {viewed.path.name}?"
        answer = await bench.app.push_screen_wait(ChoiceDialog(question, _OFFERS))
        if answer == "program":
            await self._make_program(viewed)
        elif answer == "build":
            document = bench.files.document
            bench.files.replace(replace(Document.new(document.language), viewed=viewed))
            self._build_on(viewed)
            bench.builds.rebuild()

    def _build_on(self, viewed: Viewed) -> None:
        self.viewed, self.bench.choices.world = None, str(viewed.path)
        self.bench.files.show_title()
        self.bench.say(f"Your program now starts in {viewed.path.name}.")

    async def _make_program(self, viewed: Viewed) -> None:
        from compiler.importing import import_structure
        from tui.widgets.dialogs.waiting import wait_for

        bench, (path, structure) = self.bench, viewed
        try:
            imported = await wait_for(
                bench, "Writing the program", lambda _: import_structure(structure, path.name)
            )
        except UnreadableError as problem:
            bench.say(str(problem), "error")
            return
        if imported:
            bench.files.replace(replace(bench.files.document, text=imported.text, viewed=None))
            if imported.losses:
                bench.say(" ".join(imported.losses), "warning")

    async def pick_world_file(self) -> str | None:
        """The name of a starting world, once its file has proved readable."""
        from compiler.world.starting_worlds import UnknownWorldError
        from tui.widgets.dialogs.files import WorldDialog
        from tui.widgets.dialogs.waiting import wait_for

        bench = self.bench
        path = await bench.app.push_screen_wait(WorldDialog(bench.files.folder))
        if path is None:
            return None
        name = os.path.abspath(path)
        try:
            terrain = await wait_for(bench, f"Reading {path.name}", lambda _: starting_world(name))
        except (UnknownWorldError, UnreadableError) as problem:
            bench.say(str(problem), "error")
            return None
        return name if terrain else None
