"""Writes a file so that it is either complete or untouched."""

import errno
import os
import shutil
from pathlib import Path


def write_whole(path: Path, data: bytes, new_file_mode: int = 0o666) -> None:
    """Write beside the file and swap. Symlinks and permissions stay. Raises `OSError`."""
    if path.exists() and not path.is_file():
        path.write_bytes(data)  # A pipe or a device cannot be swapped.
        return
    target = Path(os.path.realpath(path))
    if target.exists() and not os.access(target, os.W_OK):
        raise PermissionError(errno.EACCES, os.strerror(errno.EACCES), str(path))
    draft = target.with_name(f".craftbench-{os.urandom(6).hex()}.tmp")
    mode = 0o600 if target.exists() else new_file_mode
    try:
        with open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode), "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)
