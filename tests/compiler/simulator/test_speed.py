"""What is done for speed changes nothing that a program does."""

import pickle

import pytest

from compiler import limits
from compiler.simulator.settings import Settings
from compiler.simulator.speed import outlining
from compiler.simulator.speed.code_cache import CodeCache
from compiler.simulator.speed.dead_stores import drop_dead_stores
from compiler.simulator.terminal import ScriptedTerminal
from tests.support import blocks_of, compile_text, extremes, random_program, run_of

LANGUAGES = ["vmp", "ml8", "komet", "mocca", "gameparser"]


def state(run):
    places = {cell: run.world.placed_by(cell) for cell in blocks_of(run)}
    states = sorted(run.world.states())
    return blocks_of(run), states, places, run.position, run.output, run.failure, run.swatches


def ran(text, language, **settings):
    return state(run_of(compile_text(text, language), terminal=ScriptedTerminal("12"), **settings))


@pytest.mark.parametrize("seed", range(6))
@pytest.mark.parametrize("language", LANGUAGES)
def test_a_run_in_tiny_parts_agrees_with_a_recording_which_has_no_tricks(
    language, seed, monkeypatch
):
    monkeypatch.setattr(outlining, "_LARGEST", 12)
    text = random_program(language, seed)
    compilation, settings = compile_text(text, language), Settings(terminal=ScriptedTerminal("12"))
    recording = compilation.record(compilation.entry(), settings, optimized=True)
    assert ran(text, language) == state(recording.run)


def test_a_long_body_can_break_and_return_from_any_part():
    filler = "n := n + 1;\n" * 600
    text = f"""func f(stop) do define n := 0;
    forever do {filler} if n > 1000 do if stop do return n; end break; end {filler} end
    return 0 - n; end
    print(f(true), f(false));"""
    assert run_of(compile_text(text, "komet")).output == "1800\n-1800\n"


def test_parts_inside_parts_do_not_count_as_calls(monkeypatch):
    monkeypatch.setattr(outlining, "_LARGEST", 12)
    chain = "".join(f"else-if (size = 0 - {n}) up(size) end if\n" for n in range(30))
    dive = f"if (size = 1) end if {chain} else dive(size - 1) end else"
    compilation = compile_text(f"function dive(size) {dive} end function")
    assert run_of(compilation, "dive(10000)").failure is None
    assert run_of(compilation, "dive(10001)").failure.code == "depth-limit"


@pytest.mark.parametrize("way", ["right", "left", "up", "down", "forward", "back"])
@pytest.mark.parametrize("turn", ["", " forward", " right", " back", " left"])
@pytest.mark.parametrize("stuff", ['"stone"', "stuff"])
def test_building_cell_by_cell_crosses_chunks_whichever_way_it_faces(way, turn, stuff):
    line = f"""function line(int size; block stuff)
    do size times using i
    if i > 3 then place {stuff}. step back. endif step {way}. enddo endfunction
    function main call line(40; "dirt"){turn}. endfunction"""
    compilation = compile_text(line, "ml8")
    expected = compilation.record(compilation.entry(), Settings()).run
    assert len(blocks_of(expected)) == 37
    assert state(run_of(compilation)) == state(expected)


@pytest.mark.parametrize("turn", ["forward", "right", "back", "left"])
def test_cells_beside_the_builder_and_doors_are_set_in_a_loop(turn):
    text = f"""function walls(block stuff) do 40 times using i
    step left. place "glass" up. step 2 right. place "dirt" down. step left.
    if i == 20 then stuff = "door". endif place stuff. step forward. enddo endfunction
    function main call walls("stone") {turn}. endfunction"""
    compilation = compile_text(text, "ml8")
    expected = compilation.record(compilation.entry(), optimized=True).run
    assert state(run_of(compilation)) == state(expected)


@pytest.mark.parametrize(("way", "sign"), [("right", 1), ("left", -1)])
def test_building_cell_by_cell_stops_at_the_edge_of_the_world(way, sign):
    walk = (
        f"{way}({limits.COORDINATE - 2}) repeat(9) if (nn = 1) build b end if {way}(1) end repeat"
    )
    run = run_of(compile_text(extremes.vmp(walk)))
    assert (run.failure.code, run.position) == ("edge-of-world", (sign * limits.COORDINATE, 0, 0))
    assert len(blocks_of(run)) == 3


@pytest.mark.parametrize(
    "body",
    [
        "if n < 2 do return n - 1; end return 0;",
        "if n > 2 do return 0; end return n - 1;",
        "if n < 2 do print(1); end return n - 1;",
        "if n < 0 - 9007199254740991 do return 0; end return n - 1;",
        "define low := n; n := 5; if n < 2 do return 0; end n := low; return n - 1;",
    ],
)
def test_a_subtraction_that_can_overflow_is_still_checked(body):
    text = f"func f(n) do {body} end print(f(0 - {limits.SAFE_INTEGER}));"
    assert run_of(compile_text(text, "komet")).failure.code == "overflow"


def test_only_a_variable_that_is_read_before_it_is_set_is_still_cleared():
    body = "let a and b in print a followed by a assignment 1 followed by b assignment 2"
    text = extremes.mocca("call F", f"function F begin {body} end and")
    [main] = compile_text(text, "mocca").ir.functions
    [function] = main.functions
    dropped = set(function.body) - set(drop_dead_stores(function).body)
    assert [(each.variable.text, each.value.value) for each in dropped] == [("b", None)]


PARTS = """
function dot(b) repeat(3) if (1 < 2) build b end if up(2) end repeat end function
function share(size) right(6 / size) end function
function main() dot(STONE) share(2) dot(GLASS) share(0) end function
"""


@pytest.mark.parametrize(
    ("old", "new", "misses"),
    [
        ("\nfunction dot", "// Everything moves down.\n\nfunction dot", 0),
        ("\nfunction dot", "function first() up(1) end function\nfunction dot", 1),
        ("6 / size", "8   /   size", 1),
        ("dot(GLASS)", "dot(DIRT)", 1),
        ("up(2)", "down(2)", 1),
    ],
)
def test_the_cache_compiles_only_what_changed_and_follows_what_moved(old, new, misses):
    cache = CodeCache()
    ran(PARTS, "vmp", code_cache=cache)
    cache, edited = pickle.loads(pickle.dumps(cache)), PARTS.replace(old, new)
    assert ran(edited, "vmp", code_cache=cache) == ran(edited, "vmp")
    assert cache.misses == misses


@pytest.mark.parametrize(
    ("first", "second"),
    [
        ("write(1)", "write(true)"),
        ('write("1" * 2)', "write(1 * 2)"),
        ("a = 1 b = 2 write(a) c = a + b", "a = 1 b = 2 write(b) c = a + b"),
        ("def f() { 1 } write(f())", "def f() { 2 } write(f())"),
    ],
)
def test_the_cache_tells_similar_programs_apart(first, second):
    cache = CodeCache()
    before = ran(first, "gameparser", code_cache=cache)
    assert before != ran(second, "gameparser", code_cache=cache) == ran(second, "gameparser")


@pytest.mark.parametrize("language", LANGUAGES)
def test_a_cached_program_gives_the_same_in_its_new_place(language):
    cache = CodeCache()
    for seed in range(6):
        text = f"\n{random_program(language, seed)}"
        ran(text, language, code_cache=cache)
        moved = f"\n\n{text}"
        assert ran(moved, language, code_cache=cache) == ran(moved, language)
        assert cache.misses == 0


def test_a_cached_drawing_is_drawn_as_it_is_now():
    text = "function main() block & = STONE block s = DIRT\nbuild(top)\n&ss\nend build end function"
    cache, longer = CodeCache(), text.replace("&ss", "&sss")
    ran(text, "vmp", code_cache=cache)
    assert ran(longer, "vmp", code_cache=cache) == ran(longer, "vmp")
