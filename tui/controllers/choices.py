"""What the user chooses about a build: its starting world, its blocks, its code's target."""

from typing import TYPE_CHECKING

from textual.message import Message

from compiler.blocks import name_for
from compiler.targets.releases import DEFAULT_MINECRAFT
from compiler.text.source import Span
from tui.controllers import Controller
from tui.inspector.code_pane import CodePane

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench

_WORLDS = {
    "": "The program's own choice",
    "empty": "empty: nothing but air",
    "flat": "flat: grass on dirt and stone",
    "mine": "mine: ores and gravel, from a seed",
    "file": "A file: .schem, .nbt or .litematic",
}


class Choices(Controller):
    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        # None leaves the choice to the program.
        self.world: str | None = None
        # As last chosen for an export.
        self.minecraft = DEFAULT_MINECRAFT
        self.export_format = ""
        self._seed = "1"
        self._target: str | None = None

    @property
    def target(self) -> str | None:
        targets = self.bench.files.document.language.targets
        return self._target if self._target in targets else next(iter(targets), None)

    def opened(self) -> None:
        self.world = None

    def hear(self, message: Message) -> None:
        if isinstance(message, CodePane.NextTargetWanted) and self.target:
            targets = self.bench.files.document.language.targets
            if len(targets) == 1:
                self.bench.say(f"This language has one target: {self.target}.")
            self.choose_target(targets[(targets.index(self.target) + 1) % len(targets)])

    def choose_target(self, target: str) -> None:
        if target != self.target:
            self._target = target
            self.bench.builds.rebuild()
        self.bench.panes.show_tab("code")

    async def pick_world(self) -> None:
        from tui.widgets.dialogs.choice import ChoiceDialog
        from tui.widgets.dialogs.prompt import PromptDialog

        ask, scene = self.bench.app.push_screen_wait, self.bench.world.scene
        now = f" Now it is {scene.world.terrain.name}." if scene else ""
        current = (self.world or "").partition(":")[0]
        current = current if current in _WORLDS else "file"
        name = await ask(ChoiceDialog(f"Start in which world?{now}", _WORLDS, current))
        if name == "mine":
            question = "Which seed? Each number gives another mine."
            seed = await ask(PromptDialog(question, self._seed, _objection_to_seed))
            if seed is None:
                return
            self._seed, name = seed, f"mine:{seed}"
        elif name == "file":
            name = await self.bench.imports.pick_world_file()
        if name is not None:
            self.world, self.bench.imports.viewed = name or None, None
            self.bench.files.show_title()
            self.bench.builds.rebuild()

    def pick_block(self) -> None:
        from tui.editor.block_picker import BlockPicker

        self.bench.app.push_screen(BlockPicker(self.minecraft), self._write_block)

    def _write_block(self, block: str | None) -> None:
        from tui.editor.block_picker import block_span

        editor, language = self.bench.editor, self.bench.files.document.language
        if block and language.spell_block:
            self.bench.panes.focus(editor)
            area = editor.area
            selected = Span(*sorted(map(area.document.offset_of, area.selection)))
            span = block_span(editor.text, selected.start) if area.selection.is_empty else selected
            area.replace_span(span, language.spell_block(name_for(block) or block))


def _objection_to_seed(seed: str) -> str:
    from compiler.world.starting_worlds import UnknownWorldError, terrain_named

    try:
        terrain_named(f"mine:{seed}")
    except UnknownWorldError as problem:
        return str(problem)
    return ""
