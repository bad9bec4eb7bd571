"""Says what each whole piece of input means, as Textual's events.

Textual's parser only gets what it is sure to understand. It would type an unknown sequence into
the program, and its time limits are too short for a slow link.
"""

import re
from collections.abc import Iterator

from textual import events
from textual._ansi_sequences import ANSI_SEQUENCES_KEYS
from textual._xterm_parser import XTermParser
from textual.message import Message

from tui.terminal.input.numbered_keys import read_numbered_key
from tui.terminal.input.splitter import Kind, Piece

# The focus, an answer about a mode, and a new size.
_REPORT = re.compile(r"\x1b\[(?:[IO]|\?\d{1,4};\d\$y|48(?:;[1-9]\d{0,3}){2}(?:;\d{1,5}){2}t)")
_MOUSE = re.compile(r"\x1b\[<\d{1,3}(?:;-?\d{1,5}){2}[Mm]")
_OLD_MOUSE = "\x1b[M"
_BUTTONS, _MOTION_OR_WHEEL = 0b11, 0b1100000


class Translator:
    def __init__(self) -> None:
        self._parser = XTermParser()
        self._follows_return = False

    def events(self, piece: Piece) -> Iterator[Message]:
        kind, text = piece
        if self._follows_return:
            text = text.removeprefix("\n")  # The second half of a CR LF.
        self._follows_return = kind is not Kind.SEQUENCE and text.endswith("\r")
        if kind is Kind.SEQUENCE:
            yield from self._sequence(text)
        elif kind is Kind.TYPED:
            yield from self._keys(text)
        elif text:
            yield events.Paste(text)

    def _keys(self, characters: str) -> Iterator[Message]:
        # A paste without brackets comes as keys, and its lines may end in LF or CR LF.
        for character in characters.replace("\r\n", "\r").replace("\n", "\r"):
            if character == "\x1b":
                yield events.Key("escape", character)
            else:
                yield from self._parser.feed(character)

    def _sequence(self, sequence: str) -> Iterator[Message]:
        if sequence.startswith(_OLD_MOUSE):
            sequence = _as_modern_mouse_report(sequence)
        if _MOUSE.fullmatch(sequence):
            yield from self._mouse(sequence)
        elif _REPORT.fullmatch(sequence):
            yield from self._parser.feed(sequence)
        elif (key := read_numbered_key(sequence)) is None:
            yield from self._listed_key(sequence)
        elif key.name:
            yield events.Key(key.name, key.characters or None)
        else:
            yield from self._keys(key.characters)

    def _mouse(self, report: str) -> Iterator[Message]:
        try:
            event = self._parser.parse_mouse_code(report)
        except ZeroDivisionError:  # The terminal has said that its size in pixels is 0.
            return
        if event:
            yield event

    def _listed_key(self, sequence: str) -> Iterator[Message]:
        match ANSI_SEQUENCES_KEYS.get(sequence):
            case str(characters):
                yield from self._keys(characters)
            case tuple(keys):
                yield from (events.Key(key.value, None) for key in keys)


def _as_modern_mouse_report(report: str) -> str:
    """The old kind has three raw bytes. Beyond column 223, it cannot say where the mouse is."""
    button, column, row = (ord(character) - 32 for character in report.removeprefix(_OLD_MOUSE))
    if button < 0 or column < 1 or row < 1:
        return ""
    is_release = button & (_BUTTONS | _MOTION_OR_WHEEL) == _BUTTONS
    if is_release:
        return f"\x1b[<{button & ~_BUTTONS};{column};{row}m"
    return f"\x1b[<{button};{column};{row}M"
