"""A list of every block that narrows as you type."""

import re
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.color import Color
from textual.content import Content
from textual.style import Style
from textual.widgets import Input, OptionList

from compiler.blocks import Block, find_block, spelling_of
from compiler.blocks.tables import OLDEST_VERSION, blocks_by_id
from compiler.text.source import Span
from compiler.text.wording import count
from tui.terminal.contrast import letter_colour
from tui.widgets.dialogs.dialog import Dialog

# A word, or what stands in quotes, which may be empty or still open.
_NAME = re.compile(r'"[\w:]*"?|\w+')
# Textual measures every row of a list, so the rest come as the user nears the end.
_BATCH = 80


class BlockPicker(Dialog[str]):
    """Answers a block's id."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "list('cursor_up')"),
        Binding("down", "list('cursor_down')"),
        Binding("pageup", "list('page_up')"),
        Binding("pagedown", "list('page_down')"),
    ]
    DEFAULT_CSS = """
    BlockPicker {
        Input, Input:focus { padding: 0 1; border: round $border; }
        OptionList { height: 1fr; max-height: 100%; border: none; text-wrap: nowrap; }
        OptionList > .option-list--option-highlighted {
            color: $block-cursor-foreground;
            background: $block-cursor-background;
        }
    }
    """

    def __init__(self, minecraft: str) -> None:
        super().__init__()
        self._minecraft = minecraft
        self._found: list[Block] = []
        self._field = Input(placeholder="Type part of a name, such as: red glass")
        self._field.cursor_blink = False
        self._list = OptionList()
        self._list.can_focus = False

    def compose(self) -> ComposeResult:
        with self.frame("Pick a block", "Arrows choose · Enter writes its name · Esc cancels"):
            yield from (self._field, self._list)

    def on_mount(self) -> None:
        self.watch(self._list, "scroll_y", self._list_more, init=False)
        self.on_input_changed()

    def on_input_changed(self) -> None:
        self._found = search(self._field.value)
        self._field.border_subtitle = count(len(self._found), "block")
        self._list.set_options(map(self._row, self._found[:_BATCH]))
        self._list.highlighted = 0 if self._found else None

    def _list_more(self) -> None:
        listed = self._list.option_count
        if self._list.scroll_y + 2 * self._list.size.height > listed:
            self._list.add_options(map(self._row, self._found[listed : listed + _BATCH]))

    async def action_list(self, action: str) -> None:
        await self._list.run_action(action)

    def on_input_submitted(self) -> None:
        self._list.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.answer(self._found[event.option_index].id)

    def _row(self, block: Block) -> Content:
        colour = Color.parse(block.colour)
        swatch = Content(f" {block.letter} ").stylize(Style(colour, letter_colour(colour)))
        note = f"needs {block.since} or newer" if block.since != OLDEST_VERSION else ""
        note = f"gone since {block.removed}" if block.removed else note
        style = "italic" if block.exists_in(self._minecraft) else "bold"
        return Content.assemble(swatch, f" {block.id:<38} ", (note, style))


def search(query: str) -> list[Block]:
    """Blocks whose id has all the words: an exact match first, then the shorter ids."""
    words, named = spelling_of(query).split(), find_block("".join(query.split()))
    found = [
        block
        for id, block in blocks_by_id().items()
        if id == named or all(word in spelling_of(id) for word in words)
    ]
    if words:
        found.sort(key=lambda block: (block.id != named, len(block.id)))
    return found


def block_span(text: str, cursor: int) -> Span:
    """The block's name at the cursor, with its quotes; else the empty span there."""
    start = text.rfind("\n", 0, cursor) + 1
    for found in _NAME.finditer(text, start):
        if found.start() > cursor:
            break
        if cursor <= found.end() and (found[0][0] == '"' or find_block(found[0])):
            return Span(*found.span())
    return Span(cursor, cursor)
