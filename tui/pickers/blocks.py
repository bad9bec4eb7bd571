"""Lets the user search for a block, and writes its name into the program."""

from compiler.blocks import name_for
from compiler.text.source import Span
from tui.widgets.messenger import Messenger
from tui.workspace.choices import Choices
from tui.workspace.navigator import Navigator
from tui.workspace.open_document import OpenDocument


class BlockWriter:
    def __init__(
        self, document: OpenDocument, choices: Choices, navigator: Navigator, messenger: Messenger
    ) -> None:
        self._document = document
        self._choices = choices
        self._navigator = navigator
        self._messenger = messenger

    def pick(self) -> None:
        from tui.editor.block_picker import BlockPicker

        self._messenger.show(BlockPicker(self._choices.minecraft), self._write_block)

    def _write_block(self, block: str | None) -> None:
        from tui.editor.block_picker import block_span

        editor, language = self._document.editor, self._document.language
        if block and language.spell_block:
            self._navigator.focus_editor()
            area = editor.area
            selected = Span(*sorted(map(area.document.offset_of, area.selection)))
            span = block_span(editor.text, selected.start) if area.selection.is_empty else selected
            area.replace_span(span, language.spell_block(name_for(block) or block))
