"""Writes a file so that it is either complete or untouched."""

import errno
import os
import shutil
from contextlib import suppress
from pathlib import Path

# The folder is not ours to change, the owner cannot be copied, or the file is mounted there.
_CANNOT_SWAP = (errno.EACCES, errno.EPERM, errno.EROFS, errno.EBUSY, errno.EINVAL)


def write_whole(path: Path, data: bytes, new_file_mode: int = 0o666) -> None:
    """Write beside the file and swap. Links, owner and permissions stay. Raises `OSError`."""
    if path.exists() and not path.is_file():
        path.write_bytes(data)  # A pipe or a device cannot be swapped.
        return
    target = Path(os.path.realpath(path))
    try:
        old = target.stat()
    except FileNotFoundError:
        _swap_in(target, data, new_file_mode, None)
        return
    if not (os.access(target, os.W_OK) and old.st_mode & 0o222):
        raise PermissionError(errno.EACCES, "it is read-only", str(path))
    if old.st_nlink > 1:
        _overwrite(target, data)  # A swap would leave its other names with the old content.
        return
    try:
        _swap_in(target, data, 0o600, old)
    except OSError as problem:
        if problem.errno not in _CANNOT_SWAP:
            raise
        _overwrite(target, data)


def _swap_in(target: Path, data: bytes, mode: int, old: os.stat_result | None) -> None:
    draft = target.with_name(f".craftbench-{os.urandom(6).hex()}.tmp")
    try:
        with open(os.open(draft, os.O_WRONLY | os.O_CREAT | os.O_EXCL, mode), "wb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if old:
            new = draft.stat()
            if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
                os.chown(draft, old.st_uid, old.st_gid)
            shutil.copystat(target, draft)  # Access lists too, which `copymode` leaves out.
            os.utime(draft)
        draft.replace(target)
    finally:
        with suppress(OSError):
            draft.unlink()


def _overwrite(target: Path, data: bytes) -> None:
    """The file grows first, so a full disk is met before any of the old content is touched."""
    with target.open("r+b", buffering=0) as file:
        descriptor, size = file.fileno(), file.seek(0, os.SEEK_END)
        try:
            _write_at(descriptor, size, data[size:])
        except OSError:
            file.truncate(size)
            raise
        _write_at(descriptor, 0, data[:size])
        file.truncate(len(data))


def _write_at(descriptor: int, offset: int, data: bytes) -> None:
    os.lseek(descriptor, offset, os.SEEK_SET)
    while data:
        data = data[os.write(descriptor, data) :]
    os.fsync(descriptor)
