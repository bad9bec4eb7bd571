"""A save keeps all that belongs to the file, and a failed one changes nothing."""

import errno
import os

import pytest

from compiler.text.saving import write_whole


@pytest.fixture
def file(tmp_path):
    path = tmp_path / "a"
    path.write_bytes(b"old text")
    return path


def failing(number):
    def fail(*_):
        raise OSError(number, os.strerror(number))

    return fail


def test_mode_group_and_symlink_stay(file):
    group = 4242 if os.getuid() == 0 else max([os.getgid(), *os.getgroups()])
    os.chown(file, -1, group)
    file.chmod(0o660)
    link = file.with_name("link")
    link.symlink_to(file)
    write_whole(link, b"new")
    assert link.is_symlink()
    assert (file.read_bytes(), file.stat().st_gid) == (b"new", group)
    assert file.stat().st_mode & 0o777 == 0o660


@pytest.mark.parametrize("data", [b"", b"new", b"a longer new text"])
def test_a_hard_link_sees_the_new_text(file, data):
    os.link(file, file.with_name("twin"))
    write_whole(file, data)
    assert file.with_name("twin").read_bytes() == data


def test_a_file_in_a_read_only_folder_is_written_in_place(file, monkeypatch):
    monkeypatch.setattr(os, "open", failing(errno.EACCES))  # Root could write in a real one.
    write_whole(file, b"new")
    assert file.read_bytes() == b"new"


def test_a_read_only_file_is_refused(file):
    file.chmod(0o444)
    with pytest.raises(PermissionError, match="read-only"):
        write_whole(file, b"new")
    assert file.read_bytes() == b"old text"


@pytest.mark.parametrize("names", [["a"], ["a", "twin"]])
def test_a_full_disk_leaves_the_old_text(file, monkeypatch, names):
    for name in names[1:]:
        os.link(file, file.with_name(name))
    monkeypatch.setattr(os, "fsync", failing(errno.ENOSPC))
    with pytest.raises(OSError, match="No space"):
        write_whole(file, b"a longer new text")
    assert (file.read_bytes(), sorted(os.listdir(file.parent))) == (b"old text", names)
