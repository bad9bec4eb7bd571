"""Reads keys that are sent as numbers, such as `ESC [1;5C` and kitty's `ESC [97;5u`.

The kitty protocol tells apart many keys that other terminals send alike. We want a key to do the
same in every terminal, so Shift+Enter becomes Enter here, and Caps Lock becomes nothing.
See https://sw.kovidgoyal.net/kitty/keyboard-protocol/
"""

import re
import sys
from enum import IntFlag
from typing import NamedTuple

from textual._keyboard_protocol import FUNCTIONAL_KEYS

_NUMBERED = re.compile(
    r"\x1b\[(?P<code>\d*)(?::(?P<shifted>\d*)(?::(?P<latin>\d*))?)?"
    r"(?:;(?P<modifiers>\d*)(?::(?P<event>\d*))?(?:;(?P<text>[\d:]*))?)?(?P<final>[u~A-FHPQS])"
)
_XTERM_OTHER_KEY = re.compile(r"\x1b\[27;(\d+);(\d+)~")
_RELEASED = "3"

# Kitty gives these numbers to keys that have no character.
_PRIVATE_CODES = range(0xE000, 0xF900)
_KEYPAD_CHARACTERS = dict(enumerate("0123456789./*-+\r=,", 57399))
_KEYPAD_MOVES = range(57417, 57427)

# What terminals send for Ctrl with a key that is not a letter, on a US keyboard.
_CONTROLS = {
    key: control
    for keys, control in [
        (" @2", "\x00"),
        ("[3", "\x1b"),
        ("\\4", "\x1c"),
        ("]5", "\x1d"),
        ("^6", "\x1e"),
        ("_-/7", "\x1f"),
    ]
    for key in keys
}


class _Modifiers(IntFlag):
    SHIFT = 1
    ALT = 2
    CTRL = 4
    SUPER = 8
    HYPER = 16
    META = 32


_CAPS_LOCK, _WITHOUT_LOCKS = 64, 63
_RARE = _Modifiers.SUPER | _Modifiers.HYPER | _Modifiers.META


class NumberedKey(NamedTuple):
    """Textual's name for the key. Without a name, the characters that other terminals send."""

    name: str = ""
    characters: str = ""


_NOTHING = NumberedKey()
# Shift+Enter is the key `enter` with this character, so that Find can still go backwards on it.
SHIFT_ENTER = "\n"


def read_numbered_key(sequence: str) -> NumberedKey | None:
    """None if the sequence has another form, or a number that we do not know."""
    found = _NUMBERED.fullmatch(_XTERM_OTHER_KEY.sub("\x1b[\\2;\\1u", sequence))
    if not found:
        return None
    code, bits = int(found["code"] or 1), max(0, int(found["modifiers"] or 1) - 1)
    modifiers = _Modifiers(bits & _WITHOUT_LOCKS)
    if found["event"] == _RELEASED:
        return _NOTHING
    if found["final"] != "u" or code in _KEYPAD_MOVES:
        name = FUNCTIONAL_KEYS.get(f"{code}{found['final']}")
        return _named(name, modifiers) if name else None
    if code in _PRIVATE_CODES and code not in _KEYPAD_CHARACTERS:
        return _NOTHING  # Such as Caps Lock, or Shift by itself.

    key = _KEYPAD_CHARACTERS.get(code) or _characters(found["code"])
    if modifiers & (_Modifiers.CTRL | _RARE):
        # On a Cyrillic keyboard, Ctrl+S is still the key where a US keyboard has S.
        return _shortcut(key if key.isascii() else _characters(found["latin"]), modifiers)
    if not key.isprintable() and not found["text"]:
        return _editing_key(key, modifiers)
    is_shifted = _Modifiers.SHIFT in modifiers
    shifted = _characters(found["shifted"]) if is_shifted else ""
    plain = key.upper() if is_shifted != bool(bits & _CAPS_LOCK) else key
    return NumberedKey(characters=_characters(found["text"]) or shifted or plain)


def _shortcut(key: str, modifiers: _Modifiers) -> NumberedKey:
    if not key.isprintable():
        return _editing_key(key, modifiers)
    if modifiers & _RARE:
        return _named(key.lower(), modifiers) if key.isalnum() else _NOTHING
    if key.isalpha() and key.isascii():
        return NumberedKey(characters=chr(ord(key.upper()) - ord("@")))
    return NumberedKey(characters=_CONTROLS.get(key, ""))


def _editing_key(key: str, modifiers: _Modifiers) -> NumberedKey:
    """Only Shift+Tab, and Backspace that deletes more, differ from the key by itself."""
    if key == "\t" and _Modifiers.SHIFT in modifiers:
        return NumberedKey(name="shift+tab")
    if key == "\r" and modifiers == _Modifiers.SHIFT:
        return NumberedKey("enter", SHIFT_ENTER)
    if key == "\x7f" and (others := modifiers & ~_Modifiers.SHIFT):
        return _named("backspace", others)
    return NumberedKey(characters=key) if key in "\t\r\x08\x1b\x7f" else _NOTHING


def _named(key: str, modifiers: _Modifiers) -> NumberedKey:
    return NumberedKey(name="+".join([*sorted(str(each.name).lower() for each in modifiers), key]))


def _characters(numbers: str | None) -> str:
    """`104:105` is `hi`. A number that is no character is left out."""
    codes = (int(number) for number in (numbers or "").split(":") if number)
    return "".join(
        chr(code) for code in codes if code <= sys.maxunicode and not 0xD800 <= code < 0xE000
    )
