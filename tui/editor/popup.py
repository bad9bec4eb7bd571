"""The list of completions. It opens only when asked for, and never takes the focus."""

from collections.abc import Callable

from rich.cells import cell_len
from rich.text import Text
from textual.widgets import OptionList

from compiler.editing.completion import Completion
from tui.editor.area import CodeArea
from tui.editor.painting import block_style

_MOST_OFFERS = 200
_MOST_ROWS = 6
_MOVES = {"up": -1, "down": 1, "pageup": -_MOST_ROWS, "pagedown": _MOST_ROWS}


class CompletionPopup(OptionList, can_focus=False):
    DEFAULT_CSS = """
    CompletionPopup {
        display: none;
        layer: popup;
        position: absolute;
        border: none;
        padding: 0;
        background: $panel;
        scrollbar-size-vertical: 1;
        text-wrap: nowrap;
        text-overflow: ellipsis;
    }
    CompletionPopup > .option-list--option-highlighted {
        color: $block-cursor-foreground;
        background: $block-cursor-background;
        text-style: bold underline;
    }
    """

    def __init__(self, area: CodeArea, find_offers: Callable[[], list[Completion]]) -> None:
        super().__init__()
        self.offers: list[Completion] = []
        self._area = area
        self._find_offers = find_offers
        self._made_for = ("", 0)
        self._width = 0

    def open(self, offers: list[Completion]) -> None:
        self._made_for = (self._area.text, self._area.cursor_offset)
        self.offers = offers[:_MOST_OFFERS]
        self.display = bool(offers)
        if offers:
            words = max(cell_len(offer.text) for offer in self.offers)
            self._width = words + max(len(offer.kind) for offer in self.offers) + 5
            self.set_options(_label(offer, words) for offer in self.offers)
            self.place()
            self.highlighted = 0

    def close(self) -> None:
        self.open([])

    def follow_typing(self) -> None:
        """Narrow the list as the word grows, and close it once the cursor leaves the word."""
        if self.offers and self._made_for != (self._area.text, self._area.cursor_offset):
            start = self.offers[0].span.start
            self.open([offer for offer in self._find_offers() if offer.span.start == start])

    def claim_key(self, key: str) -> bool:
        self.follow_typing()
        if not self.offers:
            return False
        if key in _MOVES:
            self.highlighted = ((self.highlighted or 0) + _MOVES[key]) % len(self.offers)
            return True
        if key in ("enter", "tab"):
            # After a word that was typed out in full, Enter is simply the end of the line.
            return self._accept(self.highlighted or 0) or key == "tab"
        return False

    def on_option_list_option_selected(self, event: OptionList.OptionSelected) -> None:
        event.stop()
        if self.offers:
            self._accept(event.option_index)

    def on_option_list_option_highlighted(self, event: OptionList.OptionHighlighted) -> None:
        event.stop()

    def _accept(self, index: int) -> bool:
        """Take an offer, and say whether that changed the text."""
        offer = self.offers[index]
        self.close()
        is_new = self._area.document.source[offer.span] != offer.text
        if is_new:
            self._area.insert_word(offer.span, offer.text)
        return is_new

    def place(self) -> None:
        """Under the word, or above it where there is more room."""
        if not self.offers:
            return
        area = self._area
        width = min(self._width, area.size.width)
        row, column = area.document.location_of(self.offers[0].span.start)
        x = area.gutter_width + area.get_column_width(row, column) - area.scroll_offset.x - 2
        above = row - area.scroll_offset.y
        below = area.size.height - above - 1
        height = max(1, min(len(self.offers), _MOST_ROWS, max(above, below)))
        self.styles.width, self.styles.height = width, height
        self.styles.offset = (
            max(0, min(x, area.size.width - width)),
            above + 1 if height <= below else above - height,
        )


def _label(offer: Completion, width: int) -> Text:
    chip = (" ", block_style(offer.block)) if offer.block else " "
    gap = " " * (width - cell_len(offer.text) + 1)
    return Text.assemble(chip, " ", offer.text, gap, (offer.kind, "italic"))
