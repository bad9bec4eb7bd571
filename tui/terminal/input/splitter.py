"""Cuts a terminal's bytes into whole characters, escape sequences and pastes.

A slow link can pause at any byte, so the start of something waits here for its rest. Only three
waits have a time limit, because there the rest may never come:

- ESC starts every sequence, but it is also the Escape key.
- The byte 0xE5 starts a UTF-8 character, but it is also `å` in Windows-1252.
- The end of a paste may be lost.

Nothing here reads a clock. The caller says what time it is, and calls `expire` at `deadline`.
"""

from collections.abc import Iterator
from enum import Enum, auto
from typing import NamedTuple

from tui.terminal.input.characters import decode, decode_paste
from tui.terminal.input.sequences import (
    ALT_KEYS,
    BROKEN,
    COMMAND,
    ESCAPE,
    FAMILIAR,
    PASTE_END,
    PASTE_START,
    UNFINISHED,
    UNFINISHED_CHARACTER,
    WHOLE,
)

ESCAPE_SECONDS = 0.35
# After this long, the next bytes may well be new keys and not the rest of anything.
LONG_PAUSE_SECONDS = 1.0
# Nobody presses Escape and another key within this time.
_SAME_KEY_SECONDS = 0.03


class Kind(Enum):
    TYPED = auto()
    SEQUENCE = auto()
    PASTED = auto()


class Piece(NamedTuple):
    kind: Kind
    text: str


ESCAPE_KEY = Piece(Kind.SEQUENCE, "\x1b")


class Splitter:
    def __init__(self, escape_seconds: float = ESCAPE_SECONDS) -> None:
        self._escape_seconds = escape_seconds
        self.deadline: float | None = None
        self._last_arrival = 0.0
        # The start of a character or of a sequence.
        self._held = b""
        # Whether the held sequence had a pause after its ESC, which may then be the Escape key.
        self._may_be_escape = False
        # How much of the held sequence came before a long pause, and may have lost its rest.
        self._old_bytes = 0
        self._follows_lone_escape = False
        self._has_seen_utf8 = False
        # None outside a paste.
        self._paste: bytearray | None = None
        self._paste_may_go_on = False

    def feed(self, data: bytes, now: float) -> list[Piece]:
        pause, self._last_arrival = now - self._last_arrival, now
        if self._paste is None:
            data = self._join_to_held(data, pause)
        was_pasting = self._paste is not None and self.deadline is not None
        pieces = list(self._split(data))
        # Someone whose paste has lost its end may press Ctrl+S again and again. That must not
        # keep the paste open.
        if not (was_pasting and self._paste is not None and COMMAND.fullmatch(data)):
            self._set_deadline(now)
        return pieces

    def expire(self, now: float) -> list[Piece]:
        """Stop waiting for the rest, as nothing has come before the deadline."""
        if self._paste is not None:
            pieces = list(self._give_up_paste(bytes(self._paste)))
            self._set_deadline(now)
            return pieces
        held = self._held
        self._forget_held()
        self.deadline = None
        self._follows_lone_escape = held == ESCAPE
        if held.startswith(ESCAPE):
            return [ESCAPE_KEY, *self._typed(held[1:])]
        return list(self._typed(held))

    def _set_deadline(self, now: float) -> None:
        if self._paste is not None:
            self.deadline = now + LONG_PAUSE_SECONDS
        elif self._held == ESCAPE:
            self.deadline = now + self._escape_seconds
        elif self._held.startswith(ESCAPE):
            self.deadline = now + LONG_PAUSE_SECONDS if self._may_be_escape else None
        elif self._held and not self._has_seen_utf8:
            self.deadline = now + LONG_PAUSE_SECONDS
        else:
            self.deadline = None

    # Keys

    def _join_to_held(self, data: bytes, pause: float) -> bytes:
        if self._follows_lone_escape and data.startswith(b"[") and FAMILIAR.match(ESCAPE + data):
            # The ESC was taken for a key too soon. Typing never comes as `[C` in one piece.
            data = ESCAPE + data
        self._follows_lone_escape = False
        if self._held == ESCAPE:
            self._may_be_escape = pause > _SAME_KEY_SECONDS
        elif pause > LONG_PAUSE_SECONDS and not self._old_bytes:
            self._old_bytes = len(self._held) if self._held.startswith(ESCAPE) else 0
        joined, self._held = self._held + data, b""
        if self._paste_may_go_on:
            self._paste_may_go_on = not COMMAND.search(joined.partition(PASTE_END)[0])
            if self._paste_may_go_on and len(decode(data)) > 1:
                self._paste, self.deadline = bytearray(), None
                self._forget_held()
        return joined

    def _split(self, data: bytes) -> Iterator[Piece]:
        while data:
            if self._paste is not None:
                pieces, data = self._take_pasted(self._paste, data)
            elif data.startswith(ESCAPE):
                pieces, data = self._take_sequence(data)
            else:
                pieces, data = self._take_typed(data)
            yield from pieces

    def _take_typed(self, data: bytes) -> tuple[list[Piece], bytes]:
        typed, escape, rest = data.partition(ESCAPE)
        if not escape and (unfinished := UNFINISHED_CHARACTER.search(typed)):
            typed, self._held = typed[: unfinished.start()], unfinished[0]
        return list(self._typed(typed)), escape + rest

    def _typed(self, data: bytes) -> Iterator[Piece]:
        if text := decode(data):
            if not data.isascii():
                self._has_seen_utf8 = text.encode() == data
            yield Piece(Kind.TYPED, text)

    def _take_sequence(self, data: bytes) -> tuple[list[Piece], bytes]:
        whole = WHOLE.match(data)
        if not whole and UNFINISHED.match(data):
            self._held = data
            return [], b""
        may_be_escape, old_bytes = self._may_be_escape, self._old_bytes
        self._forget_held()
        if not (whole and FAMILIAR.fullmatch(whole[0])):
            if may_be_escape:  # Escape, and then `[1]` or `b`.
                return [ESCAPE_KEY], data[1:]
            if old_bytes:  # `ESC [2` whose rest was lost, and then `abc`.
                return [], data[old_bytes:]
        if whole and whole[0] in (PASTE_START, PASTE_END):
            self._paste = bytearray() if whole[0] == PASTE_START else None
            self._paste_may_go_on = False
            return [], data[whole.end() :]
        if whole or data.startswith(ALT_KEYS):
            end = whole.end() if whole else 2
            return [Piece(Kind.SEQUENCE, data[:end].decode("latin-1"))], data[end:]
        if broken := BROKEN.match(data):
            return [], data[broken.end() :]
        return [ESCAPE_KEY], data[1:]

    def _forget_held(self) -> None:
        self._held, self._may_be_escape, self._old_bytes = b"", False, 0

    # Pastes

    def _take_pasted(self, paste: bytearray, data: bytes) -> tuple[list[Piece], bytes]:
        searched = max(0, len(paste) - len(PASTE_END))
        paste += data
        end = paste.find(PASTE_END, searched)
        if end < 0:
            return [], b""
        self._paste, self._paste_may_go_on = None, False
        return list(_pasted(bytes(paste[:end]))), bytes(paste[end + len(PASTE_END) :])

    def _give_up_paste(self, paste: bytes) -> Iterator[Piece]:
        """What has come is pasted. If the user has pressed keys since, they act as keys."""
        command = COMMAND.search(paste)
        rest = command or UNFINISHED.search(paste) or UNFINISHED_CHARACTER.search(paste)
        end = rest.start() if rest else len(paste)
        # Without such keys, the link may only have stalled.
        self._paste, self._paste_may_go_on = None, not command
        yield from _pasted(paste[:end])
        yield from self._split(paste[end:])


def _pasted(data: bytes) -> Iterator[Piece]:
    if text := decode_paste(data):
        yield Piece(Kind.PASTED, text)
