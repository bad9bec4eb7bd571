"""Both sides of each limit, through the real command, under a cap on memory and time."""

from functools import partial

import pytest

from compiler import limits
from compiler.languages import ENDINGS, language_named
from tests.support.capped import run_capped
from tests.support.extremes import (
    CHAINED,
    NESTED,
    RECURSIVE,
    gameparser,
    komet,
    language_in,
    ml8,
    mocca,
    vmp,
)
from tests.support.sweeps import swept

MOST, EDGE, ITEMS = limits.SAFE_INTEGER, limits.COORDINATE, limits.ITEMS
SIXTEENTH = limits.OUTPUT_SIZE // 16
CHUNKS = limits.WORLD_CELLS // 16**3
STEPS = "100000"


def padded(text, size):
    return text + " " * (size - len(text.encode()))


def printing(frame, loop):
    """Sixteen long lines, and then the frame's own short one."""
    return lambda length: frame(loop.replace("@", "x" * length))


# By name: a program of some size, a size that works, one that does not, and what is said then.
CASES = {
    **{name: (shape, 64, 65, "nesting-limit", "64") for name, shape in NESTED.items()},
    **{name: (shape, 9_999, 10_001, "depth-limit", "10,000") for name, shape in RECURSIVE.items()},
    **{
        name: (shape, 1_000, 5_500, "expression-limit", "5,000")
        for name, shape in CHAINED.items()
        if name.endswith("/terms")
    },
    **{
        f"{language}/source": (
            partial(padded, language_named(language).template),
            limits.SOURCE_SIZE,
            limits.SOURCE_SIZE + 1,
            "source-limit",
            "2 MB",
        )
        for language in ENDINGS
    },
    "komet/expansion": (
        lambda n: komet("nn := 0" + " + #1, 2#" * n + ";"),
        5,
        50_000,
        "source-limit",
        "2 MB",
    ),
    "komet/empty-groups": (
        lambda n: komet("#,#" * n + "##" * 3_000),
        2,
        19,
        "source-limit",
        "2 MB",
    ),
    "vmp/steps": (
        lambda n: vmp(f"repeat({n}) end repeat"),
        99_990,
        100_001,
        "step-limit",
        "100,000",
    ),
    "ml8/steps": (lambda n: ml8(f"do {n} times enddo"), 99_990, 100_001, "step-limit", "100,000"),
    "komet/steps": (
        lambda n: komet(f"for i in 1..{n} do end"),
        99_990,
        100_001,
        "step-limit",
        "100,000",
    ),
    "mocca/steps": (
        lambda n: mocca(f"while nn less than {n} begin nn assignment nn add 1 end"),
        99_990,
        100_001,
        "step-limit",
        "100,000",
    ),
    "gameparser/steps": (
        lambda n: gameparser(f"for i in (1..{n}) {{ }}"),
        99_990,
        100_001,
        "step-limit",
        "100,000",
    ),
    "vmp/integers": (
        lambda n: vmp(f"nn = {MOST - 1} nn = nn + {n} nn = 1"),
        1,
        2,
        "overflow",
        f"{MOST:,}",
    ),
    "ml8/integers": (
        lambda n: ml8(f"nn = {1 - MOST}. nn = nn - {n}. nn = 1."),
        1,
        2,
        "overflow",
        f"{MOST:,}",
    ),
    "komet/integers": (
        lambda n: komet(f"nn := {MOST - 1}; nn := nn + {n};"),
        1,
        2,
        "overflow",
        f"{MOST:,}",
    ),
    "mocca/integers": (
        lambda n: mocca(f"nn assignment nn add {2**31 - 3} add {n}"),
        1,
        2,
        "overflow",
        f"{2**31 - 1:,}",
    ),
    "vmp/coordinates": (lambda n: vmp(f"left({n})"), EDGE, EDGE + 1, "edge-of-world", "30"),
    "ml8/coordinates": (lambda n: ml8(f"step {n} back."), EDGE, EDGE + 1, "edge-of-world", "30"),
    "vmp/world": (
        lambda n: vmp(f"repeat({n}) build b right(16) end repeat"),
        CHUNKS - 1,
        CHUNKS,
        "world-limit",
        "32",
    ),
    "ml8/world": (
        lambda n: ml8(f'place {16 * n} "stone" right.'),
        CHUNKS - 1,
        CHUNKS,
        "world-limit",
        "32",
    ),
    "gameparser/digits": (
        lambda n: gameparser(f"nn = {'9' * (limits.DIGITS - 1)} * {n}"),
        10,
        11,
        "size-limit",
        "100,000",
    ),
    "gameparser/string": (
        lambda n: gameparser(f'nn = ("x" * {n}).len'),
        ITEMS,
        ITEMS + 1,
        "size-limit",
        "10,000,000",
    ),
    "gameparser/list": (
        lambda n: gameparser(f"nn = ([0] * {n}).len"),
        ITEMS,
        ITEMS + 1,
        "size-limit",
        "10,000,000",
    ),
    # A list of the full length takes most of a gigabyte.
    "komet/list": (
        lambda n: komet(f"nn := size([1..{n}]);"),
        ITEMS // 10,
        ITEMS + 1,
        "size-limit",
        "10,000,000",
    ),
    "komet/output": (
        printing(komet, 'for i in 1..16 do print("@"); end'),
        SIXTEENTH - 2,
        SIXTEENTH - 1,
        "output-limit",
        "16 MB",
    ),
    "mocca/output": (
        printing(
            mocca,
            "while nn less than 17 begin print string begin @ end followed by nn assignment nn "
            "add 1 end",
        ),
        SIXTEENTH - 2,
        SIXTEENTH - 1,
        "output-limit",
        "16 MB",
    ),
    "gameparser/output": (
        printing(gameparser, 'for i in (1..16) { write("@") }'),
        SIXTEENTH - 2,
        SIXTEENTH - 1,
        "output-limit",
        "16 MB",
    ),
}


# Programs at these limits take megabytes of text or memory.
HEAVY = {"source-limit", "expression-limit", "size-limit", "output-limit", "world-limit"}
LIGHT = sorted({code for _, _, _, code, _ in CASES.values()} - HEAVY)


@pytest.mark.parametrize("code", [*LIGHT, *swept(sorted(HEAVY))])
def test_both_sides_of_every_limit(code, tmp_path):
    cases = {name: case for name, case in CASES.items() if code in case}
    assert cases
    commands = []
    for name, (shape, within, past, _, _) in cases.items():
        language = language_in(name)
        for size in (within, past):
            path = tmp_path / f"{len(commands)}.txt"
            path.write_text(shape(size))
            commands.append(["run", str(path), "--language", language, "--max-steps", STEPS])
    results = iter(run_capped(commands))
    for name, (_, _, _, _, limit) in cases.items():
        status, printed, complaints = next(results)
        assert status == 0 and printed, (name, complaints)
        status, _, complaints = next(results)
        [message] = [line for line in complaints.splitlines() if line.startswith("error[")]
        assert status == 1 and f"[{code}]" in message and limit in message, name
