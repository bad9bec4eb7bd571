"""What keys do to the text: typing, with automatic indentation."""

import unicodedata
from collections.abc import Callable
from typing import ClassVar, NamedTuple

from pygments.token import String
from textual import events
from textual.binding import Binding, BindingType
from textual.widgets import TextArea
from textual.widgets.text_area import Edit, EditResult, Location, Selection

from compiler.language import Language
from compiler.text.source import Span
from tui.editor.indentation import (
    STEP,
    closes_block,
    indentation_after,
    indentation_of,
    indentation_of_opener,
    one_step_in,
    one_step_out,
)
from tui.editor.view import CodeView
from tui.settings.keymap import PORTABLE_KEYS

# The pane binds these, with descriptions.
_PANE_ACTIONS = {"undo", "redo", "cut", "copy", "paste", "select_all", "select_line"}


class _Automatic(NamedTuple):
    """Indentation that the editor just chose. It can change until the cursor leaves `cursor`."""

    cursor: Location
    # Of a new line's indentation, how many spaces the user has yet to type for themselves.
    untyped: int = 0
    # What an outdented line had before.
    former: str | None = None


def _is_text(character: str) -> bool:
    """Textual would drop a no-break space, and the joiner that holds an emoji together."""
    return all(unicodedata.category(each) != "Cc" for each in character)


class CodeArea(CodeView, inherit_bindings=False):
    BINDINGS: ClassVar[list[BindingType]] = [
        *(
            binding
            for binding in Binding.make_bindings(TextArea.BINDINGS)
            # Any of the portable keys may be a command's, and must then not delete text.
            if binding.action not in _PANE_ACTIONS and binding.key not in PORTABLE_KEYS
        ),
        Binding("ctrl+home", "cursor_text_start", show=False),
        Binding("ctrl+end", "cursor_text_end", show=False),
    ]

    def __init__(self, claim_key: Callable[[str], bool]) -> None:
        """`claim_key` is offered each key first, and says whether it took it."""
        super().__init__()
        self.code_language: Language | None = None
        self._claim_key = claim_key
        self._automatic: _Automatic | None = None

    def load_text(self, text: str) -> None:
        with self.prevent(TextArea.Changed, TextArea.SelectionChanged):
            self.move_cursor((0, 0))
            super().edit(Edit(text, (0, 0), self.document.end, maintain_selection_offset=False))
            self.move_cursor((0, 0))
        self.marks.replace([], [])
        self.breakpoints.rows.clear()
        self.history.clear()
        self._automatic = None
        self.refresh()

    def edit(self, edit: Edit) -> EditResult:
        # Terminals paste line ends as carriage returns.
        edit.text = edit.text.replace("\r\n", "\n").replace("\r", "\n")
        self._automatic = None
        result = super().edit(edit)
        self.scroll_cursor_visible()
        return result

    def replace_span(self, span: Span, text: str) -> None:
        """An undo step of its own, which leaves the cursor after the new text."""
        self.history.checkpoint()
        self.replace(text, *self.locate(span), maintain_selection_offset=False)
        self.history.checkpoint()

    def insert_word(self, span: Span, word: str) -> None:
        """As `replace_span`, but a word that closes a block is outdented as if it were typed."""
        source = self.document.source
        start = source.text.rfind("\n", 0, span.start) + 1
        line = source.text[start : span.start] + word
        if (wanted := self._outdented(source.line_of(start) - 1, line)) is not None:
            span, word = Span(start, span.end), wanted + line.lstrip(" \t")
        self.replace_span(span, word)

    async def on_key(self, event: events.Key) -> None:
        event.prevent_default()
        if self._claim_key(event.key):
            pass
        elif event.key == "enter":
            self._break_line()
        elif event.character and _is_text(event.character):
            self._type(event.character)
        elif not await self._run_binding(event.key):
            return
        event.stop()
        self.paint_now()

    def on_paste(self, event: events.Paste) -> None:
        event.prevent_default()
        self._paste(event.text)

    def action_paste(self) -> None:
        self._paste(self.app.clipboard)

    def action_undo(self) -> None:
        self._automatic = None
        self.undo()

    def action_redo(self) -> None:
        self.redo()
        self.scroll_cursor_visible()

    def action_cursor_text_start(self) -> None:
        self.move_cursor((0, 0))

    def action_cursor_text_end(self) -> None:
        self.move_cursor(self.document.end)

    def action_delete_left(self) -> None:
        row, column = self.cursor_location
        before = self.document[row][:column]
        if self.selection.is_empty and before and before == indentation_of(before):
            kept = len(one_step_out(before))
            self.delete((row, kept), (row, column), maintain_selection_offset=False)
        else:
            super().action_delete_left()

    def indent(self) -> None:
        if self.selection.is_empty:
            for _ in STEP[self.get_column_width(*self.cursor_location) % len(STEP) :]:
                self._type(" ")
        else:
            self._shift_lines(one_step_in)

    def outdent(self) -> None:
        self._shift_lines(one_step_out)

    async def _run_binding(self, key: str) -> bool:
        """Textual runs bindings late, so in a burst over SSH letters would overtake Backspace."""
        active = self.screen.active_bindings.get(key)
        if active is None or active.node not in (self, self.parent):
            return False
        return await self.app.run_action(active.binding.action, active.node)

    def _open_choice(self) -> _Automatic:
        is_open = self._automatic and self.selection == Selection.cursor(self._automatic.cursor)
        return self._automatic if self._automatic and is_open else _Automatic((0, 0))

    def _put(self, text: str, start: Location, end: Location) -> None:
        self.replace(text, start, end, maintain_selection_offset=False)

    def _paste(self, text: str) -> None:
        start, end = sorted(self.selection)
        # Text that brings its own indentation takes the place of the automatic one.
        if self._open_choice().untyped and text.startswith((" ", "\t")):
            start = (start[0], 0)
        self.history.checkpoint()
        self._put(text, start, end)

    def _type(self, character: str) -> None:
        choice = self._open_choice()
        if character == " " and choice.untyped:
            # Someone who copies a handout's indentation must not get it twice.
            self._automatic = choice._replace(untyped=choice.untyped - 1)
            return
        (row, left), end = sorted(self.selection)
        line = self.document[row]
        typed = line[:left] + character
        wanted = None
        if self.code_language and end == (row, len(line)) and not character.isspace():
            if not closes_block(line, self.code_language):
                wanted = self._outdented(row, typed)
            elif character.isidentifier() and not closes_block(typed, self.code_language):
                wanted = choice.former  # It was only the start of a longer word.
        if wanted is None:
            self._put(character, (row, left), end)
        else:
            self._put(wanted + typed.lstrip(" \t"), (row, 0), end)
            if choice.former is None:
                self._automatic = _Automatic(self.cursor_location, former=indentation_of(line))

    def _outdented(self, row: int, line: str) -> str | None:
        """The indentation for a line that closes a block, if it now has too much."""
        language = self.code_language
        if language is None or not closes_block(line, language) or self._in_string():
            return None
        opener = indentation_of_opener(self.document[:row], language)
        return opener if len(opener) < len(indentation_of(line)) else None

    def _break_line(self) -> None:
        (row, left), (bottom, right) = sorted(self.selection)
        before, after = self.document[row][:left], self.document[bottom][right:]
        if self.code_language is None or self._in_string() or (not before and after):
            self._put("\n", (row, left), (bottom, right))
            return
        indentation = indentation_after(before, self.code_language)
        if before.strip():
            right += len(indentation_of(after))
            if closes_block(after, self.code_language):
                above = [*self.document[:row], before]
                indentation = indentation_of_opener(above, self.code_language)
        else:
            left = 0  # A blank line keeps no indentation.
        self._put("\n" + indentation, (row, left), (bottom, right))
        self._automatic = _Automatic(self.cursor_location, untyped=len(indentation))

    def _in_string(self) -> bool:
        """Whether the cursor is in a string that runs over the line's end, where spaces count."""
        row, column = self.cursor_location
        places = (column, len(self.document[row]))
        return all(self.highlighter.is_in(String, row, place) for place in places)

    def _shift_lines(self, shift: Callable[[str], str]) -> None:
        selection = self.selection
        (top, _), (bottom, right) = sorted(selection)
        if bottom > top and right == 0:
            bottom -= 1
        old = self.document[top : bottom + 1]
        new = [line and shift(indentation_of(line)) + line.lstrip(" \t") for line in old]
        if new == old:
            return

        def moved(row: int, column: int) -> Location:
            if column and row <= bottom:
                column = max(0, column + len(new[row - top]) - len(old[row - top]))
            return row, column

        self._put("\n".join(new), (top, 0), (bottom, len(old[-1])))
        self.selection = Selection(moved(*selection.start), moved(*selection.end))
