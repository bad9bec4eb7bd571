"""Takes the pictures in docs/images from the workbench: python -m tests.pictures.screenshots"""

import asyncio
import os
import re
from contextlib import asynccontextmanager, chdir
from tempfile import TemporaryDirectory
from unittest.mock import patch

from tests.support import ROOT
from tests.tui.driving import LARGE, workbench
from tests.tui.lessons.test_lessons import begin
from tui.settings.resources import EXAMPLES

IMAGES = ROOT / "docs" / "images"


@asynccontextmanager
async def new_user(*arguments):
    """No config, progress or unsaved work: neither yours, nor that of the picture before."""
    with TemporaryDirectory() as home:
        folders = {f"XDG_{kind}_HOME": home for kind in ("CONFIG", "DATA", "STATE")}
        with patch.dict(os.environ, folders):
            async with workbench(*arguments) as user:
                yield user


def save(user, name):
    picture = user.app.export_screenshot()
    # Use the reader's own fonts: a picture in a README may not fetch any.
    picture = re.sub(r"@font-face \{.*?\}\s*", "", picture, flags=re.DOTALL)
    picture = picture.replace("Fira Code", "'DejaVu Sans Mono', Menlo, Consolas")
    picture = picture.replace("<svg ", '<svg xml:space="preserve" ', 1)
    (IMAGES / name).write_text(picture, "utf-8")


async def main():
    async with new_user(EXAMPLES / "vmp" / "castle.vmp", LARGE) as user:
        await user.press("ctrl+w", "i", "escape", "f3")
        await user.move_to("tower(")
        save(user, "workbench.svg")
    async with new_user() as user:
        await user.move_to("SS\n")
        await user.press("delete")
        save(user, "small.svg")
    async with new_user(EXAMPLES / "komet" / "strip_mine.komet", LARGE) as user:
        save(user, "robot.svg")
    async with new_user(EXAMPLES / "gameparser" / "dragon_island.game", LARGE) as user:
        await user.move_to("event jungle")
        await user.press("ctrl+w")
        await user.answer("1", "2", "1")
        save(user, "console.svg")
    await take_tour()
    await take_export()


async def take_export():
    async with new_user() as user:
        await user.press("ctrl+w", "c")
        save(user, "boxes.svg")
        await user.press("c", "ctrl+backslash", *"copper", "space", *"stairs")
        save(user, "blocks.svg")
        await user.press("escape")
        with TemporaryDirectory(prefix="builds-") as folder, chdir(folder):
            await user.press("ctrl+right_square_bracket")
            save(user, "export.svg")
            await user.press("enter")
            await user.until(lambda: "Exported" in user.screen)
            save(user, "exported.svg")


async def take_tour():
    async with new_user(EXAMPLES / "vmp" / "stair.vmp") as user:
        await user.press("f7", "4", *["right"] * 9)
        save(user, "parsing.svg")
    async with new_user(EXAMPLES / "vmp" / "stair.vmp", LARGE) as user:
        await user.press("f7", "9", *["right"] * 4)
        save(user, "bands.svg")
    async with new_user() as user:
        await user.press("f7", "8", *["right"] * 4)
        save(user, "passes.svg")
    async with new_user() as user:
        await user.press("f5", "pagedown", "pagedown", "pagedown", "right")
        save(user, "debugger.svg")
    async with new_user() as user:
        await begin(user, "mistakes")
        await user.move_to("right(1)")
        save(user, "lesson.svg")


if __name__ == "__main__":
    asyncio.run(main())
