"""Keeps each grammar's LALR table on disk, as building it takes longer than a whole check.

Lark saves a table as a pickle, and loading a pickle can run code. So the cache is used only in
a folder that nobody else can write to. Whatever goes wrong, the table is simply built again.
"""

import hashlib
import os
import stat
import sys
from contextlib import suppress
from io import BytesIO
from pathlib import Path

import lark
from lark import Lark
from platformdirs import user_cache_path

from compiler.text.saving import write_whole

_SEAL_SIZE = hashlib.sha256().digest_size


def lark_for(grammar: str) -> Lark:
    folder = _private_folder()
    if folder is None:
        return _build(grammar)
    recipe = f"{lark.__version__} {sys.implementation.cache_tag}\n{grammar}".encode()
    path = folder / hashlib.sha256(recipe).hexdigest()[:32]
    with suppress(OSError):
        content = _read_own(path)
        seal, saved = content[:_SEAL_SIZE], content[_SEAL_SIZE:]
        if seal == _seal(recipe, saved):
            return Lark.load(BytesIO(saved))
    built, buffer = _build(grammar), BytesIO()
    built.save(buffer)
    with suppress(OSError):
        path.unlink(missing_ok=True)  # Or the new file would get the old one's permissions.
        write_whole(path, _seal(recipe, buffer.getvalue()) + buffer.getvalue(), 0o600)
    return built


def _build(grammar: str) -> Lark:
    return Lark(grammar, parser="lalr", lexer="basic")


def _seal(recipe: bytes, saved: bytes) -> bytes:
    """A checksum. A damaged table might still load, and then parse wrongly."""
    return hashlib.sha256(recipe + saved).digest()


def _private_folder() -> Path | None:
    if sys.platform == "win32":  # There, the mode does not say who may write.
        return None
    try:
        folder = user_cache_path("craftbench") / "tables"
        # For a user without a home, some versions of platformdirs raise and others give `~`.
        if not folder.is_absolute():
            return None
        for each in (folder.parent.parent, folder.parent, folder):
            each.mkdir(mode=0o700, parents=True, exist_ok=True)
        found = folder.lstat()
    except (OSError, RuntimeError):
        return None
    return folder if stat.S_ISDIR(found.st_mode) and _is_private(found) else None


def _is_private(found: os.stat_result) -> bool:
    return found.st_uid == os.geteuid() and found.st_mode & 0o077 == 0


def _read_own(path: Path) -> bytes:
    """The open file is checked too, in case its folder has been swapped since we looked."""
    with open(path, "rb") as file:
        return file.read() if _is_private(os.fstat(file.fileno())) else b""
