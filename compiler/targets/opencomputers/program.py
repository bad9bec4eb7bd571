"""The robot's whole file, and how to get it running."""

import re
from pathlib import Path, PurePath

from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.targets.codegen.identifiers import ascii_spelling
from compiler.targets.codegen.writer import Writer
from compiler.targets.interface import Job, Output
from compiler.targets.lua import Script, literal
from compiler.targets.opencomputers.blocks import NO_ITEM, block_problems, block_tables
from compiler.targets.opencomputers.equipment import Need, counts_by_name, needs_of
from compiler.text.diagnostics import Diagnostic, error, warning
from compiler.text.listing import Line, as_text
from compiler.text.source import NOWHERE
from compiler.text.wording import listing

_RUNTIME_FILE = Path(__file__).with_name("robot.lua")
_LONGEST_PASTE = 65_536
# The game drops the rest of a longer paste without a message.
_MOST_PASTED_LINES = 256
# Replaces the `countedAs` of robot.lua, which needs a geolyzer to see what the robot digs.
_COUNT_WITHOUT_LOOKING = 'function countedAs()\n  return "any"\nend'
# Replaces `warnOfStates`. Without a library, the compiler has already warned of each state.
_NO_LATE_WARNING = "function warnOfStates() end"


def generate(job: Job) -> Output:
    operations = [node for node in descendants(job.program) if isinstance(node, ir.Builtin)]
    definitions = block_tables(job.program, operations)
    definitions["NO_ITEM"] = f"NO_ITEM = {literal(NO_ITEM)}"
    if not counts_by_name(operations):
        definitions["countedAs"] = _COUNT_WITHOUT_LOOKING
    if not job.program.libraries:
        definitions["warnOfStates"] = _NO_LATE_WARNING
    script = Script(job, [_RUNTIME_FILE], definitions=definitions)

    needs, file = needs_of(operations), PurePath(job.source.name)
    instructions = _instructions(needs, file)
    title = f"Made by craftbench from {literal(file.name)}."
    assert job.program.main
    start = _start(script, script.identifier(job.program.main), needs)
    lines = script.lines([title, *instructions], start)
    found = [*_size_problems(as_text(lines)), *block_problems(job.program, operations)]
    return Output(lines, found, instructions)


def _instructions(needs: list[Need], file: PurePath) -> list[str]:
    command = ascii_spelling(re.sub(r"\W+", "_", file.stem).strip("_") or "program")
    steps = ["Build a robot with a screen, a keyboard and OpenOS (Minecraft 1.12)."]
    if needs:
        steps.append(f"It needs {listing([need.description for need in needs], 'and')}.")
    return [
        *steps,
        f"Copy the file into the robot's disk folder in the saved world, as {command}.lua.",
        f"If you cannot, type edit {command}.lua on the robot, paste at most {_MOST_PASTED_LINES} "
        "lines at a time with Insert, then press Ctrl+S and Ctrl+W.",
        f"On the robot, type ./{command}.lua to run it.",
    ]


def _start(script: Script, main: str, needs: list[Need]) -> list[Line]:
    writer, run = Writer(), script.runtime.call("run", main)
    if not needs:
        return [Line(run, None)]
    with writer.block(f"if {script.runtime.use('isEquipped')}({{", f"}}) then {run} end"):
        for need in needs:
            script.runtime.use(need.helper)
            writer.line(f"{{{literal(need.description)}, {need.test}}},")
    return writer.lines


def _size_problems(code: str) -> list[Diagnostic]:
    size = len(code)
    if size <= _LONGEST_PASTE:
        return []
    if not _lua_can_load(code):
        message = "This is too long for a robot: Lua has a limit on the code in one loop or if."
        return [error("file-limit", message, NOWHERE, "Move some of it into functions.")]
    message = f"The Lua has {size:,} characters, but the limit for one paste is {_LONGEST_PASTE:,}."
    hint = "Paste it in parts, or copy the file into the robot's disk folder in the saved world."
    return [warning("paste-limit", message, NOWHERE, hint)]


def _lua_can_load(code: str) -> bool:
    """Compiles the code without running it: only Lua can tell whether a loop is too long."""
    from lupa import lua52  # type: ignore[import-untyped]

    try:
        lua52.LuaRuntime().compile(code.encode(errors="replace"))
    except lua52.LuaSyntaxError:
        return False
    return True
