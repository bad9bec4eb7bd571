"""Drives the workbench through Textual's Pilot. Nothing here waits for a fixed time."""

import time
from contextlib import asynccontextmanager

from textual.command import CommandPalette

from compiler.runner.client import Runner
from tui.workbench.app import WorkbenchApp
from tui.workspace.document import Document
from tui.workspace.examples import WELCOME
from tui.workspace.transcript import Moment, State

SMALL, LARGE = (80, 24), (160, 48)
PATIENCE_SECONDS = 60
# An app that is playing something never stops drawing.
MOST_REDRAWS = 20
# The tests share one, so that its server starts once. It ends when this process does.
RUNNER = Runner()


class Driver:
    def __init__(self, pilot):
        self.pilot = pilot
        self.app = pilot.app
        self.bench = pilot.app.bench

    async def until(self, condition):
        deadline = time.monotonic() + PATIENCE_SECONDS
        await self.pilot.pause(0)
        while not condition():
            assert time.monotonic() < deadline, f"Gave up waiting. The screen:\n{self.screen}"
            await self.pilot.pause(0.01)

    async def see(self, words):
        await self.until(lambda: words in self.screen)
        await self.settle()

    async def settle(self):
        """Wait until the text has been built, and the panes show the result."""
        await self.pilot.pause()
        await self.until(self._is_settled)
        await self.pilot.pause()
        # The pilot takes an unused processor for an idle app, which misleads on a busy machine.
        for _ in range(MOST_REDRAWS):
            if self._is_drawn():
                break
            await self.pilot.pause(0.01)

    def _is_drawn(self):
        if not self.app.is_running or not self.app.screen_stack:
            return True
        screen = self.app.screen
        is_due = screen._layout_required or screen._dirty_widgets or screen._callbacks
        return not is_due and not any(each.message_queue_size for each in screen.query("*"))

    def _is_settled(self):
        build = self.bench.builds.latest
        is_current = build and build.request.source.text == self.bench.editor.text
        return not self.app.is_running or (is_current and self.bench.worker.idle)

    async def answer(self, *lines):
        """Type in the console, and wait until the game asks again or is over."""
        for line in lines:
            await self.type(f"{line}\n")
        await self.until(self._game_rests)
        await self.settle()

    def _game_rests(self):
        game, console = self.bench.play.game, self.bench.console
        shown = Moment(console.view.items, console.state)
        return game.state is not State.RUNNING and shown == game.moment

    async def press(self, *keys):
        await self.pilot.press(*keys)
        await self.settle()

    async def type(self, text):
        await self.press(*("enter" if char == "\n" else char for char in text))

    async def replace_text(self, text):
        """As a paste over the whole program would. It does not wait for the build."""
        area = self.bench.editor.area
        area.replace(text, (0, 0), area.document.end)
        await self.pilot.pause(0)

    async def move_to(self, snippet):
        area = self.bench.editor.area
        area.move_cursor(area.document.get_location_from_index(area.text.index(snippet)))
        await self.settle()

    async def run_from_palette(self, title):
        await self.press("ctrl+p")
        self.app.screen.query_one("CommandInput").value = title
        options = self.app.screen.query_one("CommandList")
        await self.until(lambda: title in str(getattr(options.highlighted_option, "prompt", "")))
        await self.pilot.press("enter")
        await self.until(lambda: not isinstance(self.app.screen, CommandPalette))
        await self.settle()

    @property
    def screen(self):
        """All that is on the screen, as plain text."""
        return "\n".join(strip.text for strip in self.app.screen._compositor.render_strips())

    def text_in(self, widget):
        """The words that are in view inside a widget's border, however they were wrapped."""
        box = widget.scrollable_content_region
        rows = self.screen.split("\n")[box.y : box.bottom]
        return " ".join(" ".join(row[box.x : box.right] for row in rows).split())


def app_for(path=WELCOME, call=None):
    return WorkbenchApp(Document.open_or_start(path), RUNNER, call)


@asynccontextmanager
async def workbench(path=WELCOME, size=SMALL, call=None):
    """`async with workbench() as user:` gives a driver, once the first build is on show."""
    async with app_for(path, call).run_test(size=size, notifications=True) as pilot:
        driver = Driver(pilot)
        await driver.settle()
        yield driver
