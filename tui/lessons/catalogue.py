"""The lessons that ship with craftbench."""

from pathlib import Path

from tui.settings.resources import EXAMPLES

LESSONS = EXAMPLES / "lessons"


def shipped_lessons() -> dict[str, Path]:
    """By name, in the order of the course: `01-first-block.toml` is called `first-block`."""
    return {path.stem.partition("-")[2]: path for path in sorted(LESSONS.glob("*.toml"))}


def key_of_lesson(path: Path) -> str:
    """What progress is kept under. A shipped lesson's key survives a reinstallation."""
    names = {shipped.resolve(): name for name, shipped in shipped_lessons().items()}
    return names.get(path.resolve(), str(path.resolve()))


def lesson_after(path: Path) -> Path | None:
    """The next lesson file in the same folder, so that a teacher's folder is a course too."""
    return min((each for each in path.parent.glob("*.toml") if each.name > path.name), default=None)
