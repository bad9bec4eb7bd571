"""What a Gameparser test program cannot state in comments: the map, pictures and great sizes."""

import pytest

from compiler.languages import language_of
from compiler.simulator.terminal import Terminal
from compiler.teaching.game_map import list_map
from compiler.teaching.phases import list_output
from compiler.text.source import Source
from tests.support import codes, compile_file, compile_text, run_of


def game(text):
    return compile_text(text, "gameparser")


def test_the_map_follows_calls_and_marks_what_is_amiss():
    compilation = game("""
        def leave() { leave() Door.new() }
        prop Door { init { load(yard) } }
        event hall { init { load(cellar) } run { leave() load(yard) load(tower) } }
        event cellar { run { load(yard) } }
        event yard { run { load(hall) } }
        event attic { run { load(roof) } }
        event roof { run { load(hall) } }
        load(hall)
    """)
    lines = list_map(compilation)
    assert [str(line) for line in lines] == [
        "start  the top level",
        "  hall",
        "    cellar",
        "      yard  shown elsewhere",
        "    yard",
        "      hall  loops back",
        "    tower  missing",
        "attic  unreachable",
        "  roof  unreachable",
        "    hall  shown elsewhere",
    ]
    assert compilation.source[lines[6].span] == "load(tower)"


def test_a_picture_is_shown_before_its_event(tmp_path):
    seen = []

    class Screen(Terminal):
        write = show_picture = seen.append

    picture, path = tmp_path / "images" / "x.png", tmp_path / "old.rb"
    picture.parent.mkdir()
    picture.touch()
    path.write_text('event e { init { write(1) } run { } } load(e, "x.png")')
    run = run_of(compile_file(path), terminal=Screen())
    assert (seen, run.diagnostics) == ([picture, "1\n"], [])


def test_there_is_no_code_to_generate():
    compilation = game("write(1)")
    assert codes(compilation.generate().diagnostics) == ["no-target"]
    assert "runs in craftbench itself" in list_output(compilation)[0].text


@pytest.mark.parametrize(
    ("text", "language"),
    [
        ("function main() int spare = 1 end functio", "vmp"),
        ("event e { run { load(cellar) } } load(e)", "gameparser"),
    ],
)
def test_only_a_game_is_taken_for_one(text, language):
    assert language_of(Source(text)).name == language


LONG = {
    "else-ifs": " else ".join(f"if x == {n} {{ {n} }}" for n in range(1000)),
    "cases": "switch(x) " + " ".join(f"case({n}) {{ {n} }}" for n in range(1000)),
    "sum": " + ".join(["x / x"] * 999),
    "ands": " and ".join(["x"] * 2000),
    "signs": "-" * 2000 + "x",
    "nots": "(" + "not " * 2000 + "x) and x",
    "loops": "for i in [x] { " * 60 + "y = i" + " }" * 60 + " y",
}


@pytest.mark.parametrize("name", LONG)
def test_long_constructs_run(name):
    assert run_of(game(f"def f(x) {{ {LONG[name]} }} write(f(999))")).output == "999\n"
