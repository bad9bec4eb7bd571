"""Takes the pictures in docs/images from the real workbench: python -m tests.screenshots"""

import asyncio
import re

from tests.support import ROOT
from tests.tui.driving import LARGE, workbench
from tui.resources import EXAMPLES

IMAGES = ROOT / "docs" / "images"


def save(user, name):
    picture = user.app.export_screenshot()
    # Use the reader's own fonts: a picture in a README may not fetch any.
    picture = re.sub(r"@font-face \{.*?\}\s*", "", picture, flags=re.DOTALL)
    picture = picture.replace("Fira Code", "'DejaVu Sans Mono', Menlo, Consolas")
    picture = picture.replace("<svg ", '<svg xml:space="preserve" ', 1)
    (IMAGES / name).write_text(picture, "utf-8")


async def main():
    async with workbench(EXAMPLES / "vmp" / "castle.vmp", LARGE) as user:
        await user.press("ctrl+w", "i", "escape", "f3")
        await user.move_to("tower(")
        save(user, "workbench.svg")
    async with workbench() as user:
        await user.move_to("SS\n")
        await user.press("delete")
        save(user, "small.svg")
    async with workbench(EXAMPLES / "komet" / "strip_mine.komet", LARGE) as user:
        save(user, "robot.svg")
    async with workbench(EXAMPLES / "gameparser" / "dragon_island.game", LARGE) as user:
        await user.move_to("event jungle")
        await user.press("ctrl+w")
        await user.answer("1", "2", "1")
        save(user, "console.svg")


if __name__ == "__main__":
    asyncio.run(main())
