"""Writes keys as people know them."""

from textual.keys import key_to_character

_NAMES = {
    "escape": "Esc",
    "pageup": "PgUp",
    "pagedown": "PgDn",
    "plus": "+",
    "minus": "-",
    "backslash": "\\",
    "underscore": "_",
    "@": "Space",  # which is how Ctrl+Space arrives
}


def key_name(key: str) -> str:
    """`ctrl+s` is `Ctrl+S`, and `full_stop` is `.`."""
    *modifiers, last = key.split("+")
    character = key_to_character(last) or ""
    name = character if character.isprintable() and character.strip() else last.capitalize()
    name = _NAMES.get(last, name.upper() if modifiers and len(name) == 1 else name)
    return "+".join([*map(str.capitalize, modifiers), name])


def key_names(keys: str) -> str:
    """Alternatives that few terminals deliver are left out."""
    names = [key_name(key) for key in keys.split(",") if key and not key.startswith("super+")]
    return " or ".join(dict.fromkeys(names))
