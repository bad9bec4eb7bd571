"""A list of every block that narrows as you type. After a `[`, it lists a block's states."""

import re
from typing import ClassVar

from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.color import Color
from textual.content import Content
from textual.style import Style
from textual.widgets import Input, OptionList, Static

from compiler.blocks import Block, find_block, name_for, spelling_of
from compiler.blocks.states import known_properties
from compiler.blocks.tables import OLDEST_VERSION, blocks_by_id
from compiler.blocks.written_states import choices_for
from compiler.text.source import Span
from compiler.text.wording import count
from tui.editor.state_search import states_matching
from tui.terminal.contrast import letter_colour
from tui.widgets.dialogs.dialog import Dialog

# A word, or what stands in quotes, which may be empty or still open. Either may have states.
_STATES = r"(?: *\[[\w =,]*\]|\[)?"
_NAME = re.compile(rf'"[\w:]*{_STATES}"?|(?P<word>\w+){_STATES}')
# Textual measures every row of a list, so the rest come as the user nears the end.
_BATCH = 80


class BlockPicker(Dialog[str]):
    """Answers a block's id, and after it any states as a program writes them."""

    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("tab", "take_row", priority=True),
        Binding("up", "list('cursor_up')"),
        Binding("down", "list('cursor_down')"),
        Binding("pageup", "list('page_up')"),
        Binding("pagedown", "list('page_down')"),
    ]
    DEFAULT_CSS = """
    BlockPicker {
        Input, Input:focus { padding: 0 1; border: round $border; }
        #states { height: 4; padding: 0 1; color: $text-muted; }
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
        # Each row's block, and its pairs such as `facing=east`.
        self._found: list[tuple[Block, list[str]]] = []
        self._field = Input(placeholder="Type part of a name, such as: red glass")
        self._field.cursor_blink = False
        self._list = OptionList()
        self._list.can_focus = False
        self._states = Static(id="states", markup=False)

    def compose(self) -> ComposeResult:
        with self.frame(
            "Pick a block", "Arrows choose · Tab adds a state · Enter writes · Esc cancels"
        ):
            yield from (self._field, self._list, self._states)

    def on_mount(self) -> None:
        self.watch(self._list, "scroll_y", self._list_more, init=False)
        self.on_input_changed()

    def on_input_changed(self) -> None:
        query, bracket, states = self._field.value.partition("[")
        blocks = search(query)
        if bracket and blocks:
            self._found = [(blocks[0], pairs) for pairs in states_matching(blocks[0].id, states)]
        else:
            self._found = [(block, []) for block in blocks]
        self._field.border_subtitle = count(len(self._found), "state" if bracket else "block")
        self._states.update(describe_states(blocks[0].id) if blocks else "")
        self._list.set_options(map(self._row, self._found[:_BATCH]))
        self._list.highlighted = 0 if self._found else None

    def _list_more(self) -> None:
        listed = self._list.option_count
        if self._list.scroll_y + 2 * self._list.size.height > listed:
            self._list.add_options(map(self._row, self._found[listed : listed + _BATCH]))

    async def action_list(self, action: str) -> None:
        await self._list.run_action(action)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        if event.option_index < len(self._found):  # The list may have changed since.
            self._states.update(describe_states(self._found[event.option_index][0].id))

    def action_take_row(self) -> None:
        """Copy the chosen row into the field, ready for one more state."""
        if self._list.highlighted is not None:
            block, pairs = self._found[self._list.highlighted]
            if choices_for(block.id):
                self._field.value = f"{name_for(block.id)}[{''.join(f'{each}, ' for each in pairs)}"
                self._field.action_end()

    def on_input_submitted(self) -> None:
        self._list.action_select()

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        self.answer(_written(*self._found[event.option_index]))

    def _row(self, found: tuple[Block, list[str]]) -> Content:
        block, pairs = found
        colour = Color.parse(block.colour)
        swatch = Content(f" {block.letter} ").stylize(Style(colour, letter_colour(colour)))
        note = f"needs {block.since} or newer" if block.since != OLDEST_VERSION else ""
        note = f"gone since {block.removed}" if block.removed else note
        style = "italic" if block.exists_in(self._minecraft) else "bold"
        return Content.assemble(swatch, f" {_written(block, pairs):<38} ", (note, style))


def _written(block: Block, pairs: list[str]) -> str:
    return f"{block.id}[{', '.join(pairs)}]" if pairs else block.id


def describe_states(block: str) -> str:
    keys = (f"{key}={'|'.join(each.values)}" for key, each in known_properties(block).items())
    return "  ".join(keys) or f"{block} has no states."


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
    """The block's name at the cursor, with its quotes and states; else the empty span there."""
    start = text.rfind("\n", 0, cursor) + 1
    for found in _NAME.finditer(text, start):
        if found.start() > cursor:
            break
        if cursor <= found.end() and (found[0][0] == '"' or find_block(found["word"])):
            return Span(*found.span())
    return Span(cursor, cursor)
