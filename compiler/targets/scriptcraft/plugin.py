"""The whole plugin file: how to run it, its blocks, its functions, its commands, its runtime."""

from collections.abc import Iterator
from pathlib import Path, PurePath
from string import Template

from compiler import limits
from compiler.blocks.states import block_of
from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.targets.codegen.call_graph import callees, has_cycle
from compiler.targets.codegen.identifiers import Scope
from compiler.targets.codegen.mentions import blocks_mentioned
from compiler.targets.codegen.runtime import Runtime
from compiler.targets.codegen.writer import Writer
from compiler.targets.interface import Job, Output
from compiler.targets.scriptcraft.commands import choose_commands
from compiler.targets.scriptcraft.expressions import Expressions, literal
from compiler.targets.scriptcraft.functions import write_function
from compiler.targets.scriptcraft.lost_states import warnings_before_running
from compiler.targets.scriptcraft.metas import literals_by_heading, too_new_error
from compiler.targets.scriptcraft.palette import Palette
from compiler.targets.scriptcraft.reserved import JAVASCRIPT_GLOBALS, KEYWORDS, MODULE_NAMES
from compiler.targets.scriptcraft.typed_blocks import TypedBlocks
from compiler.text.diagnostics import Diagnostic
from compiler.text.listing import Line

_RUNTIME_FILE = Path(__file__).with_name("runtime.js")
# For each type of parameter: a value to suggest.
_SAMPLES = {"int": "5", "block": "'stone'"}


def generate(job: Job) -> Output:
    return _Plugin(job).output()


class _Plugin:
    def __init__(self, job: Job) -> None:
        self._job = job
        self._is_recursive = has_cycle({each.name: callees(each) for each in job.program.functions})
        self._functions = {function.name: function for function in job.program.functions}
        code = Template(_RUNTIME_FILE.read_text("ascii")).substitute(vars(limits))
        self._runtime = Runtime(code, definition=r"^function (\w+)")
        own_names = {"drone", "BLOCK_NAMES", "BLOCK_STATES", *self._runtime.names}
        self._scope = Scope(KEYWORDS | JAVASCRIPT_GLOBALS | MODULE_NAMES | own_names)
        blocks = (node for node in descendants(job.program) if isinstance(node, ir.Block))
        self._palette = Palette((block.state for block in blocks), self._scope)
        self._mentions = blocks_mentioned(job)
        self._typed_blocks = TypedBlocks(state for _, state in self._mentions)
        self._scope.declare(self._functions)
        self._commands, self._warnings = choose_commands(list(self._functions))

    def output(self) -> Output:
        instructions = self._instructions()
        title = f"Made by craftbench from {literal(PurePath(self._job.source.name).name)}."
        writer = Writer()
        writer.paragraph(Line(f"// {sentence}", None) for sentence in (title, *instructions))
        writer.paragraph([Line("var Drone = require('drone');", None)])
        writer.paragraph(self._palette.declarations())
        for function in self._functions.values():
            scope = Scope(outer=self._scope)
            expressions = Expressions(scope, self._palette, self._runtime, self._job.source)
            writer.paragraph(write_function(function, expressions))
            writer.paragraph(self._command(function, scope))
        for paragraph in self._runtime.paragraphs():
            writer.paragraph(paragraph)
        if self._runtime.uses("askedBlock"):
            writer.paragraph(self._typed_blocks.tables())
        found = [*self._warnings, *self._block_problems()]
        return Output(writer.lines, sorted(found, key=lambda each: each.span), instructions)

    def _command(self, function: ir.Function, scope: Scope) -> list[Line]:
        """The command that lets a player call a function from the chat. It checks the arguments."""
        arguments = ["this"]
        for name in function.parameters:
            value = scope[name]
            if name.type == "int":
                value = self._runtime.call("askedNumber", value, literal(name.text))
            elif name.type == "block":
                value = self._runtime.call("askedBlock", value, literal(name.text), "this.dir")
            arguments.append(value)
        command, span = literal(self._commands[function.name]), function.name.span
        parameters = ", ".join(scope[name] for name in function.parameters)
        writer = Writer()
        with writer.block(f"Drone.extend({command}, function ({parameters}) {{", "});", span):
            call = f"{scope[function.name]}({', '.join(arguments)});"
            if self._is_recursive:
                call = (
                    self._runtime.call("withinStack", f"function () {{ {call} }}.bind(this)") + ";"
                )
            writer.line(call, span)
        return writer.lines

    def _instructions(self) -> list[str]:
        steps = [
            "Put the file in the server's scriptcraft/plugins folder (Spigot 1.12.2, Java 8).",
            "In the game, as an operator, type /js refresh()",
        ]
        if call := self._call_to_type():
            steps.append(f"Aim at the block where the build should start and type /js {call}")
        return steps

    def _call_to_type(self) -> str | None:
        if entry := self._job.entry:
            function = self._functions[entry.function]
            values = [
                self._typed_blocks.text_to_type(str(value))
                if name.type == "block"
                else literal(value)
                for name, value in zip(function.parameters, entry.arguments, strict=True)
            ]
        elif self._functions:
            function = min(self._functions.values(), key=lambda each: len(each.parameters))
            values = [_SAMPLES.get(name.type, "0") for name in function.parameters]
        else:
            return None
        return f"{self._commands[function.name]}({', '.join(values)})"

    def _block_problems(self) -> Iterator[Diagnostic]:
        for span, state in self._mentions:
            if literals_by_heading(state):
                yield from warnings_before_running(state, span)
            else:
                yield too_new_error(block_of(state), span)
