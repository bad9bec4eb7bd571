"""The generated JavaScript, run in a real engine, builds what the simulator builds."""

import re
from math import prod

import pytest
from dukpy import JSRuntimeError

from compiler.languages import language_named
from compiler.pipeline import Compilation
from compiler.text.source import Source
from compiler.world.structure import Structure
from tests.compiler.targets.old_blocks import old_world, turned_cell
from tests.compiler.targets.programs_for_targets import (
    examples_for,
    languages_for,
    sweeping,
)
from tests.compiler.targets.scriptcraft_server import HEADINGS, NORTH, Server, newer_syntax
from tests.support import ROOT, compile_file, random_program
from tests.support.sweeps import seeds

both_ways = pytest.mark.parametrize("optimize", [True, False], ids=["optimized", "plain"])


def compiled(text, optimize=True, name="test.vmp", language="vmp"):
    compilation = Compilation(Source(text, name), language_named(language), optimize)
    assert compilation.ok, compilation.diagnostics
    return compilation


def main(body, parameters=""):
    return f"function main({parameters})\nblock b = STONE\n{body}\nend function\n"


def server_for(text, optimize=True):
    return Server(compiled(text, optimize).generate().text)


def assert_agrees(text, optimize, headings=(NORTH,), call=None, language="vmp"):
    """Types what the instructions say, and compares with the unoptimized program's own run."""
    reference = compiled(text, optimize=False, language=language)
    run = reference.run(reference.entry(call))
    assert run.failure is None

    compilation = compiled(text, language=language) if optimize else reference
    output = compilation.generate("scriptcraft", compilation.entry(call))
    assert all(each.severity == "warning" for each in output.diagnostics)
    server = Server(output.text)
    for heading in headings:
        build = server.chat(output.instructions[-1].partition("/js ")[2], heading)
        assert build.position == turned_cell(run.position, heading)
        assert build.blocks == old_world(Structure.of(run.world), heading)


@both_ways
@pytest.mark.parametrize("path", examples_for("scriptcraft"), ids=lambda path: path.name)
def test_examples(path, optimize):
    language = compile_file(path).language.name
    assert_agrees(path.read_text("utf-8"), optimize, HEADINGS, language=language)


@both_ways
@pytest.mark.parametrize("language", languages_for("scriptcraft"))
@pytest.mark.parametrize("seed", seeds(5, 40))
def test_random_programs(seed, language, optimize):
    assert_agrees(random_program(language, seed), optimize, HEADINGS, language=language)


def chain(length, last="up(-5)"):
    tests = " else-".join(f"if (nn <= {n}) right({n}) build b end if" for n in range(length))
    return f"{tests} else {last} end else"


def nested_chains(depth):
    return chain(30, nested_chains(depth - 1)) if depth else "build b"


def checkerboard(side):
    rows = "\n".join(("b g " if row % 2 else "g b ") * (side // 2) for row in range(side))
    return f"block g = GLASS block & = WOOD up(1) build(side)\n{rows}\n- &\nend build build g"


HARD_CASES = {
    "count-read-once": "int nn = 3 repeat(nn) nn = nn + 1 build b up(2) end repeat",
    "counter-names": "block i = WOOD block j = GLASS repeat(2) repeat(3) build i up(1) build j "
    "right(1) end repeat end repeat",
    "minus-zero": "int nn = 0 up(-nn) right(nn * -1 / 5 % -3) if (-nn = 0) build b end if",
    "signs": "int nn = -7 repeat(15) up(nn / 3) right(nn % 3) build b back(nn / -2 - -nn) "
    "left(nn % -4) build b nn = nn + 1 end repeat",
    "huge-numbers": "int nn = 9007199254740991 up(nn % 10) right(-nn / (nn - 1)) "
    "back((nn - 1) % nn - nn) left(nn / 3 % 7) build b",
    "long-row": "repeat(1000) build b left(1) end repeat",
    "long-counted-row": "int nn = 2500 repeat(nn) build b back(1) end repeat build b",
    "long-sum": "int nn = 1 up(" + " + ".join(["nn"] * 1000) + ") build b",
    "long-condition": "int nn = 999 if ("
    + " OR ".join(f"nn = {n}" for n in range(1000))
    + ") build b end if",
    "else-ifs": f"int nn = 997 repeat(4) {chain(1000)} nn = nn + 1 end repeat",
    "else-ifs-within-else-ifs": f"int nn = 99 {nested_chains(12)}",
    "nested-loops": "int nn = 1 " + "repeat(nn) up(1) " * 64 + "build b " + "end repeat " * 64,
    "large-drawing": checkerboard(40),
    "round-shapes": "sphere(b, 7) right(20) cylinder(GLASS, 10, 2)",
    "drawing-of-big-squares": "block & = WOOD up(1) 51x build(side)\nb b\nb &\nend build",
}


THOUSAND_PARTS = {"long-sum", "long-condition", "else-ifs"}


@both_ways
@pytest.mark.parametrize("case", sweeping(HARD_CASES, lambda case: case in THOUSAND_PARTS))
def test_hard_cases(case, optimize):
    assert_agrees(main(HARD_CASES[case]), optimize)


def test_a_million_blocks_go_in_pieces_that_fit():
    body = "build b"
    for onward, backward in [("right", "left"), ("forward", "back"), ("up", "down")]:
        body = f"repeat(100) {body} {onward}(1) end repeat {backward}(100)"
    boxes = server_for(main(body)).chat("main()").boxes
    assert [(box["corner"], box["sides"]) for box in boxes] == [
        ([0, 0, 0], [100, 99, 100]),
        ([0, 99, 0], [100, 1, 100]),
    ]


def test_recursion_past_the_engines_stack_names_that_limit():
    server = server_for(main("if (nn > 0) up(1) main(nn - 1) end if", "nn"))
    with pytest.raises(JSRuntimeError, match="limit is the server's stack size"):
        server.chat("main(50000)")


def test_an_absurd_box_stops_instead_of_hanging_the_server():
    server = server_for(main("repeat(nn) build b up(1) end repeat", "nn"))
    with pytest.raises(JSRuntimeError, match="too big"):
        server.chat("main(1000000000000)")


@pytest.mark.parametrize("name", ["straight", "round", "no_size", "replaced"])
def test_shapes(name):
    text = (ROOT / f"tests/programs/vmp/shapes/{name}.vmp").read_text("utf-8")
    assert_agrees(text, optimize=True, headings=HEADINGS)


@pytest.mark.parametrize(
    "shape",
    [
        "walls(b, nn, nn, nn)",
        "prism(b, nn, nn, 1)",
        "pyramid(b, nn)",
        "sphere(b, nn)",
        "cylinder(b, nn, 1)",
    ],
)
def test_an_absurd_shape_stops_instead_of_hanging_the_server(shape):
    with pytest.raises(JSRuntimeError, match="too big"):
        server_for(main(shape, "nn")).chat("main(100000)")


def test_a_shape_is_no_command_and_a_row_of_it_is_one_box():
    output = compiled(main("cylinder(b, 5, 3)")).generate()
    assert output.diagnostics == []
    assert output.text.count("Drone.extend") == 1
    assert len(Server(output.text).chat("main()").boxes) == 11


@pytest.mark.parametrize(("scale", "plain_boxes"), [(3, 4 * 9), (60, 4)])
def test_a_scaled_drawing_is_merged_too(scale, plain_boxes):
    text = main(f"block & = GLASS {scale}x build(top)\nbb\nb&\nend build")
    assert len(server_for(text, optimize=False).chat("main()").boxes) == plain_boxes
    assert len(server_for(text).chat("main()").boxes) == 2


def test_optimizing_saves_boxes_and_not_optimizing_goes_block_by_block():
    text = main("block & = STONE build(front)\nbbbb\nbbbb\nbbb&\nend build")
    plain = server_for(text, optimize=False).chat("main()").boxes
    assert [prod(box["sides"]) for box in plain] == [1] * 12
    assert len(server_for(text).chat("main()").boxes) == 2


def test_the_way_back_merges_with_the_next_move():
    text = main("block ! = GLASS block ? = WOOD build(front)\n! b ?\nend build right(1)")
    lines = [line.text for line in compiled(text).generate().lines if line.text[:6] == "drone."]
    assert lines == [
        "drone.box(start);",
        "drone.right(1).box(b);",
        "drone.right(1).box(finish);",
        "drone.right(1);",
    ]


@pytest.mark.parametrize(
    ("written", "generated"),
    [
        ("((aa * bb)) + (1)", "aa * bb + 1"),
        ("(aa + bb) * 2", "(aa + bb) * 2"),
        ("(aa - 1) - (bb - 1)", "aa - 1 - (bb - 1)"),
        ("- -aa", "-(-aa)"),
        ("(aa + 1) / 2", "Math.floor((aa + 1) / 2)"),
    ],
)
def test_brackets_only_where_needed(written, generated):
    assert f"drone.up({generated});" in compiled(main(f"up({written})", "aa, bb")).generate().text


@both_ways
@pytest.mark.parametrize("division", ["1 / nn", "1 % -nn", "nn / (nn * 2)"])
def test_division_by_zero_names_the_line(division, optimize):
    server = server_for(main(f"up(1)\nup({division})", "nn"), optimize)
    with pytest.raises(JSRuntimeError, match="Line 4 divides by zero"):
        server.chat("main(0)")


@pytest.mark.parametrize(
    ("typed", "block"),
    [("20", (20, 0)), ("'35:14'", (35, 14)), ("'planks'", (5, 0)), ("'GOLD_BLOCK'", (41, 0))],
)
def test_blocks_from_the_chat(typed, block):
    assert server_for(main("build m", "m")).chat(f"main({typed})").blocks == {(0, 0, 0): block}


@pytest.mark.parametrize(
    ("typed", "complaint"),
    [
        ("", "højde has to be a whole number"),
        ("1.5, 1", "has to be a whole number"),
        ("1", "m has to be a block"),
        ("1, 'constructor'", "m has to be a block"),
    ],
)
def test_bad_arguments_from_the_chat(typed, complaint):
    with pytest.raises(JSRuntimeError, match=complaint):
        server_for(main("up(højde) build m", "højde, m")).chat(f"main({typed})")


def test_a_block_in_the_chosen_call_is_spelled_as_the_chat_needs_it():
    assert_agrees(main("up(nn) build m", "nn, m"), True, call="main(-2, RED_WOOL)")


@pytest.mark.parametrize(
    "name", ["box", "castle", "fwd", "dir", "x", "valueOf", "echo", "Math", "new", "undefined"]
)
def test_a_taken_name_gets_a_prefix_and_a_warning(name):
    text = f"function {name}() up(2) end function " + main(f"{name}() build b")
    output = compiled(text).generate()
    [warning] = output.diagnostics
    assert (warning.severity, warning.code) == ("warning", "renamed-function")
    assert text[slice(*warning.span)] == name
    assert f"/js my_{name}(" in warning.hint
    server = Server(output.text)
    assert server.chat(f"my_{name}()").position == (0, 2, 0)
    assert server.chat("main()").blocks == {(0, 2, 0): (1, 0)}


def test_a_prefixed_name_gives_way_to_one_that_was_written():
    server = server_for("function box() up(1) end function function my_box() up(2) end function")
    assert [server.chat(call).position[1] for call in ("my_box_2()", "my_box()")] == [1, 2]


@pytest.mark.parametrize("name", ["wall", "stair", "træ", "塔", "drone", "bigBox"])
def test_a_free_name_is_typed_as_written(name):
    output = compiled(f"function {name}(nn) up(nn) end function").generate()
    assert output.diagnostics == []
    assert Server(output.text).chat(f"{name}(10)").position == (0, 10, 0)


def test_a_block_without_a_classic_id_is_an_error_at_each_mention():
    text = main("b = DEEPSLATE build b up(1) b = DEEPSLATE build b build m", "m")
    compilation = compiled(text)
    errors = compilation.generate(entry=compilation.entry("main(TUFF)")).diagnostics
    assert {(each.severity, each.code) for each in errors} == {("error", "no-classic-block")}
    assert [text[slice(*each.span)] for each in errors] == ["m", "DEEPSLATE", "DEEPSLATE"]


@pytest.mark.parametrize("name", ["a\nup(9)", "a\rb", "a\u2028b", "a*\\", "*/ it's", "\udcff"])
def test_the_file_name_stays_text(name):
    code = compiled(main("build b"), name=name).generate().text
    assert code.isascii()
    assert code.splitlines()[1:] == compiled(main("build b")).generate().text.splitlines()[1:]
    assert Server(code).chat("main()").blocks == {(0, 0, 0): (1, 0)}


def test_every_line_of_a_function_leads_back_to_it():
    compilation = compiled(random_program("vmp", 1))
    lines = compilation.generate().lines
    for function in compilation.optimized.functions:
        own = [n for n, line in enumerate(lines) if line.span == function.span]
        assert len(own) == 2
        assert all(function.span.holds(line.span.start) for line in lines[own[0] : own[1]])


def test_a_statement_leads_back_to_its_own_source():
    compilation = compiled(main("build b\nif (nn > 1)\nup(nn)\nend if", "nn"))
    lines = compilation.generate().lines
    texts = {line.text: compilation.source[line.span] for line in lines if line.span}
    assert (texts["drone.box(b);"], texts["drone.up(nn);"]) == ("build b", "up(nn)")


def test_only_the_runtime_in_use_is_emitted():
    code = compiled(main("int nn = 1 up(5 % nn)")).generate().text
    assert re.findall(r"^function (\w+)", code, re.MULTILINE) == ["main", "floorMod", "nonZero"]


@pytest.mark.parametrize(
    "code", ["const a = 1", "a = 2 ** 3", "a = 0b11", "a = {b}", "f({[a]: 1})"]
)
def test_the_lint_finds_what_duktape_lets_through(code):
    assert newer_syntax(code)


@pytest.mark.parametrize(
    ("code", "reason"),
    [
        ("let a = 1;", "SyntaxError"),
        ("Math.trunc(1.5);", "property 'trunc'"),
        ("box(1, 1000);", "Build too Big"),
        ("box('stone');", "not a block"),
        ("box(['65:5']);", "not a block"),
        ("box('53:16');", "not a block"),
        ("box(53);", "would choose the meta"),
        ("require('drone').extend('up')", "overwrites up"),
    ],
)
def test_the_double_refuses_what_would_go_wrong_in_the_game(code, reason):
    with pytest.raises(JSRuntimeError, match=reason):
        Server(code)
