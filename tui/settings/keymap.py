"""Gives commands the keys that the config files ask for, where those keys can work."""

from collections.abc import Iterator, Mapping
from itertools import permutations
from pathlib import Path

from compiler.text.wording import shorten
from tui.settings.commands import Command
from tui.settings.config import Mistake, unknown
from tui.settings.key_names import key_name

_SPELLINGS = {
    "esc": "escape",
    "[": "left_square_bracket",
    "ctrl+]": "ctrl+right_square_bracket",
    "ctrl+\\": "ctrl+backslash",
    "ctrl+^": "ctrl+circumflex_accent",
    "ctrl+_": "ctrl+underscore",
}
EDITOR_KEYS = frozenset(f"ctrl+{letter}" for letter in "acfgvxyz")
# What every terminal can send. Ctrl with H, I, J or M arrives as Backspace, Tab or Enter.
PORTABLE_KEYS = frozenset(
    {
        *(f"f{number}" for number in range(1, 13)),
        *(f"ctrl+{letter}" for letter in "abcdefgklnopqrstuvwxyz"),
        *_SPELLINGS.values(),
        "insert",
    }
)


def rebound(
    commands: Mapping[str, Command],
    wishes: Mapping[Path, Mapping[str, str]],
    mistakes: list[Mistake],
) -> dict[str, Command]:
    table = dict(commands)
    for path, keys_by_id in wishes.items():
        complaints: list[str] = []
        changed = dict(_usable(table, keys_by_id, complaints))
        # All change at once, so that two can swap keys. Undoing one may uncover another clash.
        while clash := _clash(table | changed, changed):
            loser, key, holder = clash
            complaints.append(f"{loser} cannot have {key_name(key)}, which is the key of {holder}.")
            del changed[loser]
        table |= changed
        mistakes += [Mistake(path, complaint) for complaint in complaints]
    return table


def _usable(
    table: Mapping[str, Command], keys_by_id: Mapping[str, str], complaints: list[str]
) -> Iterator[tuple[str, Command]]:
    for name, written in keys_by_id.items():
        keys = [_SPELLINGS.get(key, key) for key in written.lower().replace(" ", "").split(",")]
        if name not in table:
            complaints.append(unknown("command", name, table))
        elif strange := [key for key in keys if key not in PORTABLE_KEYS]:
            complaints.append(
                f"{name} cannot have the key '{shorten(strange[0])}'. "
                'Use "f1" to "f12", or "ctrl+" and a letter other than h, i, j and m.'
            )
        elif taken := [key for key in keys if key in EDITOR_KEYS]:
            complaints.append(f"{name} cannot have {key_name(taken[0])}, which the editor uses.")
        else:
            yield name, table[name]._replace(keys=",".join(dict.fromkeys(keys)))


def _clash(
    table: Mapping[str, Command], changed: Mapping[str, Command]
) -> tuple[str, str, str] | None:
    """A changed command, one of its keys, and another command that has the same key."""
    for one, other in permutations(table.values(), 2):
        if one.id in changed and not one.excludes(other):
            for key in one.keys.split(","):
                if key in other.keys.split(","):
                    return one.id, key, other.id
    return None
