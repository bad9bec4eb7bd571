"""A library or a picture may be a link, but not one that leads out of the program's folder."""

import shutil

import pytest

from tests.support import ROOT

LIBRARY = 'function note() return "the answers" end'
USES_LIBRARY = 'ff ["note"] note();\nff ["stdlib"] print(x);\nprint(note());\n'
GAME = ROOT / "examples/gameparser/dragon_island.game"


@pytest.fixture
def home(tmp_path):
    # The other folder's name starts the same, so comparing paths as text would let it through.
    for name in ("home/shared", "home2"):
        shutil.copytree(GAME.with_name("images"), tmp_path / name)
        (tmp_path / name / "note.lua").write_text(LIBRARY)
    (tmp_path / "home/a.komet").write_text(USES_LIBRARY)
    shutil.copy(GAME, tmp_path / "home/a.game")
    return tmp_path / "home"


@pytest.mark.parametrize("command", [["check"], ["run"], ["build", "-o", "out.lua"]], ids=str)
def test_a_library_outside_is_refused(craftbench, home, command):
    (home / "note.lua").symlink_to("../home2/note.lua")
    result = craftbench(command[0], "home/a.komet", *command[1:])
    assert result.status == 1
    assert "leads out of the program's folder" in " ".join((result.out + result.err).split())
    assert not (home.parent / "out.lua").exists()


def test_a_library_inside_is_read_also_through_a_linked_folder(craftbench, home):
    (home / "note.lua").symlink_to(home / "shared/note.lua")
    (home.parent / "shortcut").symlink_to(home)
    assert craftbench("run", "shortcut/a.komet").out.startswith("the answers\n")


@pytest.mark.parametrize("whole_folder", [False, True])
@pytest.mark.parametrize(("place", "is_refused"), [("home/shared", False), ("home2", True)])
def test_pictures_are_found_only_inside(craftbench, home, whole_folder, place, is_refused):
    if whole_folder:
        (home / "images").symlink_to(home.parent / place)
    else:
        (home / "images").mkdir()
        for picture in (home.parent / place).glob("*.png"):
            (home / "images" / picture.name).symlink_to(picture)
    found = craftbench("check", "home/a.game", "--json").json["diagnostics"]
    assert {each["code"] for each in found} == ({"missing-picture"} if is_refused else set())
