"""Lets the user search for a block, and writes its name into the program."""

from compiler.blocks import name_for
from compiler.blocks.written_states import StateError, name_in, read_state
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

    def _write_block(self, picked: str | None) -> None:
        from tui.editor.block_picker import block_span

        editor, language = self._document.editor, self._document.language
        if picked and language.spell_block:
            self._navigator.focus_editor()
            area = editor.area
            selected = Span(*sorted(map(area.document.offset_of, area.selection)))
            span = block_span(editor.text, selected.start) if area.selection.is_empty else selected
            block, replaced = name_in(picked), area.document.source[span]
            states = picked.removeprefix(block) or _states_to_keep(replaced, block)
            name = language.spell_block(name_for(block) or block)
            unclosed = name.removesuffix('"')  # The states go inside the quotes.
            area.replace_span(span, unclosed + states + name.removeprefix(unclosed))


def _states_to_keep(replaced: str, block: str) -> str:
    """Birch stairs that replace oak stairs still face the same way."""
    states = replaced.removeprefix(name_in(replaced)).removesuffix('"')
    try:
        read_state(block, states)
    except StateError:
        return ""
    return states
