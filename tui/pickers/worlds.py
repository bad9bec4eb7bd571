"""Asks which world the program starts in."""

import os

from compiler.text.textfile import UnreadableError
from tui.viewer import WorldPane
from tui.widgets.messenger import Messenger
from tui.workspace.choices import Choices
from tui.workspace.open_document import OpenDocument
from tui.workspace.request import starting_world
from tui.workspace.worker import Worker

_WORLDS = {
    "": "The program's own choice",
    "empty": "empty: nothing but air",
    "flat": "flat: grass on dirt and stone",
    "mine": "mine: ores and gravel, from a seed",
    "file": "A schematic or structure file",
}


class WorldPicker:
    def __init__(
        self,
        document: OpenDocument,
        choices: Choices,
        pane: WorldPane,
        worker: Worker,
        messenger: Messenger,
    ) -> None:
        self._document = document
        self._choices = choices
        self._pane = pane
        self._worker = worker
        self._messenger = messenger
        self._seed = "1"

    async def pick(self) -> None:
        from tui.widgets.dialogs.prompt import PromptDialog

        scene = self._pane.scene
        now = f" Now it is {scene.world.terrain.name}." if scene else ""
        current = (self._choices.world or "").partition(":")[0]
        current = current if current in _WORLDS else "file"
        name = await self._messenger.choose(f"Start in which world?{now}", _WORLDS, current)
        if name == "mine":
            question = "Which seed? Each number gives another mine."
            seed = await self._messenger.ask(PromptDialog(question, self._seed, _objection_to_seed))
            if seed is None:
                return
            self._seed, name = seed, f"mine:{seed}"
        elif name == "file":
            name = await self._pick_file()
        if name is not None:
            self._choices.choose_world(name or None)

    async def _pick_file(self) -> str | None:
        """The name of a starting world, once its file has proved readable."""
        from compiler.world.starting_worlds import UnknownWorldError
        from tui.pickers.world_dialog import WorldDialog
        from tui.workspace.waiting import wait_for

        path = await self._messenger.ask(WorldDialog(self._document.folder))
        if path is None:
            return None
        name = os.path.abspath(path)
        try:
            terrain = await wait_for(
                self._messenger,
                self._worker,
                f"Reading {path.name}",
                lambda _: starting_world(name),
            )
        except (UnknownWorldError, UnreadableError) as problem:
            self._messenger.say(str(problem), "error")
            return None
        if terrain and terrain.saved and terrain.saved.notes:
            self._messenger.say(" ".join(terrain.saved.notes), "warning")
        return name if terrain else None


def _objection_to_seed(seed: str) -> str:
    from compiler.world.starting_worlds import UnknownWorldError, terrain_named

    try:
        terrain_named(f"mine:{seed}")
    except UnknownWorldError as problem:
        return str(problem)
    return ""
