"""The editor as the app sees it: the text, with its search bar and its completions."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import ClassVar

from pygments.token import Comment, String
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.message import Message
from textual.widget import Widget
from textual.widgets import TextArea

from compiler.editing.completion import QUOTE, Completion, Names, complete
from compiler.language import Language
from compiler.text.diagnostics import Diagnostic, Fix
from compiler.text.source import Span, Swatch
from tui.editor.area import CodeArea
from tui.editor.bar import SearchBar
from tui.editor.popup import CompletionPopup


class EditorPane(Widget):
    DEFAULT_CSS = "EditorPane { width: 1fr; height: 1fr; layers: default popup; }"
    BINDINGS: ClassVar[list[BindingType]] = [
        # With priority the focus moves at once, so the next key already goes to the bar.
        Binding("ctrl+f", "find", "Find", show=False, priority=True),
        Binding("ctrl+g", "go_to_line", "Go to line", show=False, priority=True),
        Binding("ctrl+space,ctrl+@", "complete", "Complete", show=False, key_display="^space"),
        Binding("tab", "complete_or_indent", "Complete a word, or indent", show=False),
        Binding("shift+tab", "outdent", "Outdent", show=False),
        Binding("ctrl+z,super+z", "edit('undo')", "Undo", show=False),
        Binding("ctrl+y,super+y", "edit('redo')", "Redo", show=False),
        Binding("ctrl+a", "edit('select_all')", "Select all", show=False),
        Binding("ctrl+c,super+c", "copy", "Copy", show=False),
        Binding("ctrl+x,super+x", "edit('cut')", "Cut", show=False),
        Binding("ctrl+v", "edit('paste')", "Paste", show=False),
        Binding("escape", "dismiss", "Close"),
    ]

    class Edited(Message):
        """The user changed the text."""

    @dataclass
    class CursorMoved(Message):
        offset: int

    def __init__(self, *, id: str | None = None, classes: str | None = None) -> None:
        super().__init__(id=id, classes=classes)
        self.area: CodeArea = CodeArea(lambda key: self.popup.claim_key(key))
        self.popup: CompletionPopup = CompletionPopup(self.area, self._offers)
        self.bar = SearchBar(self.area)
        # For completion. They may be those of an earlier version of the text.
        self.names: Names | None = None

    def compose(self) -> ComposeResult:
        yield from (self.area, self.bar, self.popup)

    @property
    def text(self) -> str:
        return self.area.text

    @property
    def cursor_offset(self) -> int:
        return self.area.cursor_offset

    def load(self, text: str, language: Language) -> None:
        """Start on a new document, with nothing to undo. Posts no `Edited`."""
        self.action_dismiss()
        self.set_language(language)
        self.area.load_text(text)

    def set_language(self, language: Language) -> None:
        self.names = None
        self.area.code_language = language
        self.area.marks.replace([], [])
        self.area.use_lexer(language.pygments_lexer())

    def focus_text(self) -> None:
        self.area.focus()

    def annotate(
        self, text: str, diagnostics: Iterable[Diagnostic], swatches: Iterable[Swatch]
    ) -> None:
        """Show what a compile of `text` found. It is ignored if the text has changed since."""
        if text == self.text:
            self.area.marks.replace(diagnostics, swatches)
            self.area.repaint_changes()

    def jump_to(self, span: Span) -> None:
        self.area.move_cursor(self.area.locate(span).start)
        self.area.reveal(self.area.cursor_location)

    def mark(self, span: Span | None) -> None:
        """Show the source of something chosen in another pane, leaving the cursor alone."""
        self.area.spotlight(span)

    def apply_fix(self, fix: Fix) -> None:
        self.area.replace_span(fix.span, fix.replacement)

    def check_action(self, action: str, parameters: tuple[object, ...]) -> bool:
        if action == "dismiss":
            return self.popup.display or self.bar.display
        if action in ("complete_or_indent", "outdent"):
            return not self.bar.display
        return True

    def action_find(self) -> None:
        self.bar.open_find()

    def action_go_to_line(self) -> None:
        self.bar.open_go_to()

    def action_complete(self) -> None:
        self.bar.close()
        self.popup.open(self._offers())
        if not self.popup.offers:
            self.notify("I know no word that starts like this.", markup=False, timeout=2)

    def action_complete_or_indent(self) -> None:
        offers = self._offers() if self._is_after_word() else []
        row, column = self.area.cursor_location
        if offers and self.area.highlighter.is_in(String, row, column - 1):
            offers = [offer for offer in offers if self._fits_in_string(offer)]
        if offers and self.area.document.source[offers[0].span] != offers[0].text:
            self.popup.open(offers)
        else:
            self.area.indent()

    def action_outdent(self) -> None:
        self.area.outdent()

    def action_copy(self) -> None:
        self.area.action_copy()

    async def action_edit(self, action: str) -> None:
        self.popup.close()
        await self.area.run_action(action)

    def action_dismiss(self) -> None:
        self.popup.close()
        self.bar.close()

    def on_text_area_changed(self, event: TextArea.Changed) -> None:
        event.stop()
        self.popup.follow_typing()
        self.post_message(self.Edited())

    def on_text_area_selection_changed(self, event: TextArea.SelectionChanged) -> None:
        event.stop()
        self.popup.follow_typing()
        self.post_message(self.CursorMoved(self.cursor_offset))

    def on_descendant_blur(self, event: events.DescendantBlur) -> None:
        self.popup.close()

    def on_resize(self) -> None:
        self.call_after_refresh(self.popup.place)

    def _offers(self) -> list[Completion]:
        language = self.area.code_language
        return complete(self.text, self.cursor_offset, language, self.names) if language else []

    def _fits_in_string(self, offer: Completion) -> bool:
        return offer.is_in_brackets or self.text[offer.span.start] == QUOTE

    def _is_after_word(self) -> bool:
        """Whether the cursor ends a word that is not part of a comment."""
        row, column = self.area.cursor_location
        line = self.area.document[row]
        if not self.area.selection.is_empty or not column or line[column : column + 1].isalnum():
            return False
        is_word = line[column - 1].isalnum() or line[column - 1] == "_"
        if line[column - 1] in "[=,":  # In a block's brackets, a word need not be begun.
            is_word = any(offer.is_in_brackets for offer in self._offers())
        return is_word and not self.area.highlighter.is_in(Comment, row, column - 1)
