"""The features stand apart: none holds the screen, and their order means nothing.

A constructor only keeps its arguments and subscribes to signals. So to make the features in
another order is to subscribe them in another order, which is what these tests do.
"""

import random

import pytest
from textual.app import App
from textual.screen import Screen

from compiler.exporting import Order, produce
from compiler.languages import language_named
from compiler.pipeline import Compilation
from compiler.targets import TARGETS
from compiler.text.source import Source
from tests.support.sweeps import swept
from tests.tui.debugger.test_debugger import TOWER
from tests.tui.driving import LARGE, workbench
from tests.tui.lessons.test_lessons import begin
from tui.lessons.progress import Progress
from tui.recovery.keeper import Keeper
from tui.settings.commands import DEFAULT_COMMANDS
from tui.workspace.document import Document
from tui.workspace.signal import Signal

VMP = language_named("vmp")


@pytest.fixture(params=["reversed", *swept(["seed 1", "seed 2"])])
def any_order(request, monkeypatch):
    shuffler = random.Random(request.param)

    def subscribe(signal, subscriber):
        subscribers = signal._subscribers
        place = 0 if request.param == "reversed" else shuffler.randint(0, len(subscribers))
        subscribers.insert(place, subscriber)

    monkeypatch.setattr(Signal, "subscribe", subscribe)


async def switch_to(user, text):
    user.bench.document.switch_to(Document("other.vmp", VMP, text))
    await user.settle()


async def test_the_debugger_gives_the_panes_back(any_order, tmp_path):
    (tmp_path / "tower.vmp").write_text(TOWER)
    async with workbench(tmp_path / "tower.vmp", LARGE) as user:
        bench = user.bench
        await user.pilot.press("f5")
        await user.until(lambda: bench.world.scene.total == 0)
        await user.press("q")
        assert (bench.world.scene.total, bench.world.tally.blocks) == (9, 9)
        assert bench.problems.display

        await user.pilot.press("f5")
        await user.until(lambda: bench.world.scene.total == 0)
        camera = bench.world.camera
        bench.choices.world = "flat"
        bench.document.switch_to(Document("other.vmp", VMP, VMP.template))
        assert bench.world.scene is None
        assert bench.world.camera is not camera
        assert not bench.world.camera.settled
        await user.settle()
        assert (bench.world.scene.total, bench.world.scene.world.terrain.name) == (1, "empty")
        assert bench.problems.display
        assert not bench.panes.debugger.display


async def test_a_lesson_keeps_its_own_text(any_order, monkeypatch):
    drafts = []
    for method in ("keep_soon", "keep_now"):
        monkeypatch.setattr(Keeper, method, lambda _, draft: drafts.append(draft))
    async with workbench() as user:
        await begin(user, "first-block")
        await user.type("//")
        typed = user.bench.editor.text
        assert "Program · first-block.vmp" in user.screen
        assert "missing" in user.screen
        await switch_to(user, TOWER)
        assert "missing" not in user.screen
        assert user.bench.world.scene.total == 9
    assert set(drafts) == {None}
    assert Progress(pytest.fail).read()["first-block"].text == typed


async def test_the_first_key_builds_on_a_viewed_file(any_order, tmp_path):
    schematic = tmp_path / "tower.schem"
    order = Order(TARGETS["schem"])
    schematic.write_bytes(produce(Compilation(Source(TOWER), VMP), order).content)
    async with workbench(schematic) as user:
        await user.press("enter")
        assert "Not saved · tower.vmp" in user.screen
        assert "glass" in user.bench.builds.latest.run.world.terrain.palette


async def test_output_brings_its_pane_and_takes_it_away(any_order, tmp_path):
    (tmp_path / "a.komet").write_text('print("hello");')
    async with workbench(tmp_path / "a.komet") as user:
        assert user.text_in(user.bench.output) == "hello"
        await switch_to(user, "function")
        assert not user.bench.output.display


async def test_each_command_has_a_handler_and_no_feature_holds_the_screen():
    async with workbench() as user:
        bench = user.bench
        assert bench.handlers.keys() == DEFAULT_COMMANDS.keys()
        features = [bench.lessons, bench.exporter] + [
            each
            for each in vars(bench).values()
            if type(each).__module__.startswith("tui.") and not hasattr(each, "parent")
        ]
        holders = {
            type(feature).__name__
            for feature in features
            for held in vars(feature).values()
            if isinstance(held, Screen | App)
        }
        assert holders == {"Messenger"}  # which needs the app to show notices and dialogs
