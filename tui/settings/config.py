"""Reads `config.toml`: first the lab's, then the user's own.

A mistake never stops a start. It is named, and what held before it still holds. Themes and keys
are checked further in `themes.py` and `keymap.py`, which only the workbench loads.
"""

import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field
from functools import lru_cache
from pathlib import Path
from typing import NamedTuple

from platformdirs.unix import Unix

from compiler import limits
from compiler.simulator.settings import Settings
from compiler.text.textfile import UnreadableError
from compiler.text.toml_files import TomlError, read_toml
from compiler.text.wording import nearest, printable, shorten

FORMAT = 1

_KINDS = {str: "text in quotes", bool: "true or false", int: "a whole number", dict: "a [table]"}
_SETTINGS = {"format": int, "theme": str, "ascii": bool, "keys": dict, "limits": dict}
_LIMITS = {"max-steps": int, "max-megabytes": int}


class Mistake(NamedTuple):
    path: Path
    message: str

    def __str__(self) -> str:
        return printable(f"{self.path}: {self.message}")


class Choice(NamedTuple):
    """A value that is checked later, with the file to blame."""

    value: str
    path: Path


@dataclass
class Config:
    # The last one that exists is used.
    themes: list[Choice] = field(default_factory=list)
    # None leaves it to the terminal's encoding.
    ascii: bool | None = None
    # For each file, the keys by command id. A command's keys are joined by commas.
    keys: dict[Path, dict[str, str]] = field(default_factory=dict)
    max_steps: int = limits.STEPS
    max_megabytes: int = limits.MEGABYTES
    mistakes: list[Mistake] = field(default_factory=list)


def config_folders() -> tuple[Path, ...]:
    """A later folder overrides an earlier one."""
    # The manual names ~/.config and /etc/xdg for every system, so macOS gets Unix's folders too.
    places = Unix("craftbench", multipath=True)
    folders = places.site_config_dir.split(os.pathsep)
    with suppress(RuntimeError):  # The user has no home folder.
        folders.insert(0, places.user_config_dir)
    # Older versions of platformdirs let a relative path through.
    return tuple(map(Path, reversed(dict.fromkeys(filter(os.path.isabs, folders)))))


def current_config() -> Config:
    """The files are read once in a process."""
    return _config_in(config_folders())


def configured_settings() -> Settings:
    """What every run starts from."""
    config = current_config()
    return Settings(max_steps=config.max_steps, max_megabytes=config.max_megabytes)


@lru_cache(maxsize=1)
def _config_in(folders: tuple[Path, ...]) -> Config:
    config = Config()
    for path in (folder / "config.toml" for folder in folders):
        if os.path.lexists(path):
            _apply(path, config)
    return config


def _apply(path: Path, config: Config) -> None:
    complaints: list[str] = []
    for name, value in checked(read_table(path, complaints), _SETTINGS, complaints):
        match name, value:
            case "theme", str(theme):
                config.themes.append(Choice(theme, path))
            case "ascii", bool(wanted):
                config.ascii = wanted
            case "keys", dict(table):
                config.keys[path] = dict(_keys(table, complaints))
            case "limits", dict(table):
                for limit, amount in checked(table, _LIMITS, complaints):
                    if isinstance(amount, int) and amount > 0:
                        setattr(config, limit.replace("-", "_"), amount)
                    else:
                        complaints.append(f"{limit} must be above 0.")
    config.mistakes += [Mistake(path, complaint) for complaint in complaints]


def _keys(table: Mapping[str, object], complaints: list[str]) -> Iterator[tuple[str, str]]:
    for command, value in table.items():
        keys = value if isinstance(value, list) else [value]
        if keys and all(isinstance(key, str) for key in keys):
            yield command, ",".join(map(str, keys))
        else:
            complaints.append(f'{shorten(command)} needs a key such as "f5", or a list of keys.')


def read_table(path: Path, complaints: list[str]) -> dict[str, object]:
    """Empty if the file cannot be used at all."""
    try:
        table, doubt = read_toml(path)
    except (UnreadableError, TomlError) as problem:
        complaints.append(f"{str(problem).rstrip('.')}. The file is not used.")
        return {}
    if doubt:
        complaints.append(doubt.replace(str(path), "it", 1))
    version = table.get("format", FORMAT)
    if isinstance(version, int) and version > FORMAT:
        complaints.append(
            f"it is for a newer craftbench; this one reads format = {FORMAT}. The file is not used."
        )
        return {}
    return table


def checked(
    table: Mapping[str, object], kinds: Mapping[str, type], complaints: list[str]
) -> Iterator[tuple[str, object]]:
    """The entries that have a known name and a value of the right kind."""
    for name, value in table.items():
        if name not in kinds:
            complaints.append(unknown("setting", name, kinds))
        elif type(value) is not kinds[name]:
            complaints.append(f"{name} must be {_KINDS[kinds[name]]}.")
        else:
            yield name, value


def unknown(what: str, name: str, known: Iterable[str]) -> str:
    guess = nearest(name, known)
    return f"there is no {what} '{shorten(name)}'." + (f" Did you mean {guess}?" if guess else "")
