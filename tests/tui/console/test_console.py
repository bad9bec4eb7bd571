"""Playing in the workbench."""

import threading

import pytest
from textual import events

from tests.support import codes, compile_text, run_of
from tests.tui.driving import LARGE, workbench
from tests.tui.pseudo_terminal import Terminal
from tui.settings.resources import EXAMPLES
from tui.workspace.example_files import companions, copy_companions
from tui.workspace.transcript import MOST_LINES, Said, State, Transcript

ECHO = 'write("Hello")\nwhile true { write("<" + read() + ">") }\n'
ISLAND = EXAMPLES / "gameparser" / "dragon_island.game"


@pytest.fixture
def game(tmp_path):
    def write(text):
        (tmp_path / "a.game").write_text(text)
        return tmp_path / "a.game"

    return write


def said(user):
    return [item.text for item in user.bench.console.view.items if isinstance(item, Said)]


def is_playing():
    return any(thread.name == "game" for thread in threading.enumerate())


async def test_console_follows_edits_until_the_first_answer(game):
    async with workbench(game(ECHO)) as user:
        assert "Console · waiting for you" in user.screen
        await user.replace_text("wait(9999)\n" + ECHO.replace("Hello", "Hi"))
        await user.settle()
        assert (said(user), user.bench.play.game) == (["Hi"], None)

        await user.press("ctrl+w")
        await user.answer("[b]x")
        await user.replace_text(ECHO)
        await user.answer("y")
        assert said(user) == ["Hi", "> [b]x", "<[b]x>", "> y", "<y>"]
        assert "has changed: restart to play the new version" in user.text_in(user.bench.console)

        replay = Transcript(user.bench.playthrough.typed)
        run_of(user.bench.play.game.request.compile(), terminal=replay)
        assert replay.moment(State.WAITING).items == user.bench.console.view.items

        await user.press("ctrl+r")
        await user.answer()
        assert said(user) == ["Hello"]
        assert "has changed" not in user.screen
    assert user.bench.play.game is None


SLOW_LOOP = 's = "x" * 1000000 while true { $twice = s + s }'


@pytest.mark.parametrize("busy", ["read()", "wait(10 * 99999999999999)", SLOW_LOOP])
async def test_stop_ends_the_thread(game, busy):
    async with workbench(game(f'read() write("busy") {busy}')) as user:
        await user.press("ctrl+w", "enter")
        await user.until(lambda: "busy" in said(user))
        user.app.simulate_key("ctrl+c")
        await user.until(lambda: user.bench.console.state.is_over and not is_playing())
        assert user.bench.console.state is State.STOPPED


async def test_an_error_shows_in_the_console_and_at_its_place(game):
    async with workbench(game("read()\nzero = 0\nwrite(1 / zero)\n")) as user:
        await user.press("ctrl+w")
        await user.answer("go")
        assert "Console · error" in user.screen
        assert said(user)[-1].startswith("Error, line 3: ")
        assert "Error, line 3" in user.text_in(user.bench.problems)
        await user.press("ctrl+r")
        assert not user.bench.problems.diagnostics


RUNAWAYS = {
    "10,000": "def f(n) { f(n + 1) } f(0)",
    "20,000,000": "while true { if false { break } }",
    "10,000,000": 's = "x" while true { s = s + s }',
}


@pytest.mark.parametrize("limit", RUNAWAYS)
async def test_runaways_meet_their_limit_in_preview_and_in_play(game, limit):
    async with workbench(game(RUNAWAYS[limit])) as user:
        [previewed] = user.bench.problems.diagnostics
        assert limit in f"{previewed.message} {previewed.hint}"
        await user.press("ctrl+r")
        await user.answer()
        assert said(user) == [f"Error, line 1: {previewed.message}"]
        assert codes(user.bench.problems.diagnostics) == [previewed.code]


async def test_deep_recursion(game):
    text = "def f(n) { if n == 0 { 0 } else { 1 + f(n - 1) } } write(f(5000)) read() write(f(5000))"
    async with workbench(game(text)) as user:
        assert said(user) == ["5000"]
        await user.press("ctrl+w")
        await user.answer("")
        assert said(user) == ["5000", "> ", "5000"]
        assert "Console · finished" in user.screen


async def test_a_flood_is_cut_and_wrapped_and_harmless(game):
    text = 'read() for n in (1..50000) { write(n) } write("\x1b[2J " + "word " * 12 + "end")'
    async with workbench(game(text)) as user:
        await user.press("ctrl+w")
        await user.answer("")
        assert len(said(user)) == MOST_LINES + 1
        assert f"50000 \ufffd[2J {'word ' * 12}end" in user.text_in(user.bench.console.view)
        await user.press("pageup")
        assert "50000" not in user.text_in(user.bench.console.view)


async def test_each_pasted_line_is_an_answer(game):
    async with workbench(game(ECHO)) as user:
        await user.press("ctrl+w")
        user.app.post_message(events.Paste("a\r\nb\nc"))
        await user.settle()
        await user.answer("d")
        assert user.bench.playthrough.typed == ("a", "b", "cd")


async def test_a_damaged_picture_only_warns(game, tmp_path):
    (tmp_path / "images").mkdir()
    (tmp_path / "images" / "x.png").write_text("not a picture")
    async with workbench(game('event e { run { write("on") } } load(e, "x.png")')) as user:
        assert said(user) == [
            "I can't show the picture x.png: it is not a readable PNG or JPEG.",
            "on",
        ]


async def test_the_map_marks_events_and_leads_to_them(game):
    text = "event home { run { read() load(moon) } }\nevent attic { run { } }\nload(home)\n"
    async with workbench(game(text), LARGE) as user:
        assert [tab.title for tab in user.bench.inspector.tabs] == [
            "Map",
            "Tokens",
            "Tree",
            "Symbols",
            "IR",
        ]
        pane = user.bench.inspector.pane
        assert "moon (missing)" in user.text_in(pane)
        assert "attic (unreachable)" in user.text_in(pane)
        await user.press("f6", "f6", "home")
        for _ in range(
            next(n for n, line in enumerate(pane.outline.lines) if "attic" in line.text)
        ):
            await user.press("down")
        await user.press("enter")
        assert user.bench.editor.area.cursor_location[0] == 1


async def test_a_program_that_only_prints_needs_no_playing():
    async with workbench(min((EXAMPLES / "mocca").iterdir())) as user:
        await user.until(lambda: "Console · finished" in user.screen)
        plain = run_of(user.bench.builds.latest.request.compile())
        assert said(user) == plain.output.splitlines()
        assert not user.bench.output.display


@pytest.mark.parametrize(
    ("example", "needs"),
    [(ISLAND, "images/beach.png"), (EXAMPLES / "komet" / "rainbow.komet", "shapes.lua")],
)
async def test_a_saved_example_brings_its_files(example, needs, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    async with workbench(example) as user:
        await user.press("ctrl+s", "enter")
        assert user.bench.builds.latest.request.source.folder.resolve() == tmp_path
        assert user.bench.builds.latest.diagnostics == []
    assert (tmp_path / needs).read_bytes() == (example.parent / needs).read_bytes()


def test_companions_replace_nothing(tmp_path):
    (tmp_path / "images").mkdir()
    (tmp_path / "images" / "cave.png").write_text("mine")
    for _ in range(2):
        [kept] = copy_companions(ISLAND.read_text(), ISLAND.parent, tmp_path)
        assert (tmp_path / kept).read_text() == "mine"
    assert companions('write("the cave")', ISLAND.parent) == []


def test_cls_empties_the_transcript():
    transcript = Transcript()
    run_of(compile_text("write(1) cls() write(2)", "gameparser"), terminal=transcript)
    assert transcript.moment(State.FINISHED).items == (Said("2"),)


def test_a_burst_of_answers_and_quitting_in_a_real_terminal(game, tmp_path):
    with Terminal(game(ECHO), folder=tmp_path) as terminal:
        terminal.wait_for("waiting for you")
        terminal.send("\x17ax\x7f\rb\rc\r")
        terminal.wait_for("<c>")
        assert "<a>" in terminal.screen
        assert "<b>" in terminal.screen
        terminal.send("\x11")
        assert terminal.exit_status() == 0
