"""The turtle's whole file: the program, the printer, and the calls that a player can type."""

from collections.abc import Iterator
from pathlib import Path, PurePath

from compiler.blocks.states import block_of
from compiler.ir import nodes as ir
from compiler.targets.codegen.identifiers import Scope
from compiler.targets.codegen.mentions import blocks_mentioned
from compiler.targets.codegen.plain_blocks import is_plain, plain_block_warning
from compiler.targets.computercraft import items
from compiler.targets.interface import Job, Output
from compiler.targets.lua import Script, literal
from compiler.targets.lua.syntax import braced
from compiler.text.diagnostics import Diagnostic, error, warning
from compiler.text.listing import Line, as_text
from compiler.text.source import NOWHERE, Span

# This takes a turtle over two days. A bigger plan would use too much of the server's memory.
MOST_CELLS = 500_000
_UPLOAD_BYTES = 512 * 1024
_DISK_BYTES = 1_000_000

_PARTS = (
    *("builder", "shapes", "command_line", "screen", "plan"),
    *("tour", "route", "supplies", "pilot", "printer"),
)
_FILES = [Path(__file__).with_name(f"{part}.lua") for part in _PARTS]
_GAME_NAMES = {"turtle", "sleep"}
_TABLE_NAMES = {"ITEMS", "BLOCK_IDS", "OTHER_BLOCK_NAMES", "MOST_CELLS"}
# For each type of parameter: the helper that reads a typed value, and a value to suggest.
_READERS = {"int": "WHOLE_NUMBER", "block": "MATERIAL", "bool": "TRUTH", "go": "DIRECTION"}
_SAMPLES = {"int": "5", "block": "stone", "bool": "true", "go": "forward"}


def generate(job: Job) -> Output:
    script = Script(job, _FILES, _GAME_NAMES | _TABLE_NAMES)
    mentions = blocks_mentioned(job)
    _define_tables(script, job.program, [block_of(state) for _, state in mentions])
    # The names that the player types. They are in ASCII, as a turtle's keyboard has no accents.
    commands = Scope()
    commands.declare(function.name for function in job.program.functions)

    instructions = _instructions(job, commands)
    title = f"Made by craftbench from {literal(PurePath(job.source.name).name)}."
    lines = script.lines([title, *instructions], _start(script, job, commands))
    return Output(lines, [*_block_problems(mentions), *_size_problems(lines)], instructions)


def _block_problems(mentions: list[tuple[Span, str]]) -> Iterator[Diagnostic]:
    for span, state in mentions:
        if not items.item_for(block_of(state)):
            yield items.no_item(block_of(state), span)
        elif not is_plain(state):
            yield plain_block_warning("turtle", state, span)


def _define_tables(script: Script, program: ir.Program, blocks: list[str]) -> None:
    if any(name.type == "block" for each in program.functions for name in each.parameters):
        blocks = items.placeable_blocks()
        for name, code in items.name_tables().items():
            script.runtime.define(name, code)
    for name, code in (
        ("ITEMS", items.items_table(blocks)),
        ("MOST_CELLS", f"MOST_CELLS = {MOST_CELLS}"),
    ):
        script.runtime.define(name, code)
        # The helpers that need these tables were marked as used before the tables were defined,
        # so the tables have to be marked here.
        script.runtime.use(name)


def _start(script: Script, job: Job, commands: Scope) -> list[Line]:
    """The file's last statement. It lists the functions that the player can choose from."""
    rows = []
    for function in job.program.functions:
        fields = [
            f"name = {literal(commands[function.name])}",
            f"call = {script.identifier(function.name)}",
        ]
        if script.takes_a_table(function.name):
            fields.append("takesTable = true")
        for name in function.parameters:
            fields.append(braced([literal(name.text), script.runtime.use(_READERS[name.type])]))
        rows.append(Line(f"{braced(fields)},", function.name.span, 1))
    usual_call = f", {script.entry_function(job.entry)}" if job.entry else ""
    opener = f"{script.runtime.use('planAndBuild')}({{...}}, {{"
    return [Line(opener, None), *rows, Line(f"}}{usual_call})", None)]


def _instructions(job: Job, commands: Scope) -> list[str]:
    steps = [
        "Put a mining turtle where the build should start, facing forward.",
        "Open the turtle and drag the file onto its screen.",
    ]
    if job.entry:
        steps.append(f"Type the file's name to build {job.entry.text or 'it'}.")
    functions = job.program.functions
    if job.entry and len(functions) == 1 and not functions[0].parameters:
        functions = ()
    if functions:
        function = max(functions, key=lambda each: len(each.parameters))
        words = [commands[function.name], *(_SAMPLES[name.type] for name in function.parameters)]
        steps.append(f"To choose the call, type it after the file's name: {' '.join(words)}")
    return [*steps, "Put the blocks and coal that it lists into any of its slots."]


def _size_problems(lines: list[Line]) -> list[Diagnostic]:
    size = len(as_text(lines).encode())
    if size > _DISK_BYTES:
        message = f"This makes {size:,} bytes of Lua, and a turtle's disk holds {_DISK_BYTES:,}."
        return [error("file-limit", message, NOWHERE, "Split the program, or use more loops.")]
    if size > _UPLOAD_BYTES:
        message = f"This makes {size:,} bytes of Lua, too much to drag onto a turtle."
        hint = "Copy it into the turtle's folder in the saved world, under computercraft/computer."
        return [warning("file-limit", message, NOWHERE, hint)]
    return []
