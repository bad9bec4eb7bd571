"""One function of the program as a JavaScript function, whose first parameter is the drone."""

from collections.abc import Iterator
from contextlib import contextmanager

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.targets.codegen.unsupported import unsupported
from compiler.targets.codegen.writer import Writer
from compiler.targets.scriptcraft.drone import Drone
from compiler.targets.scriptcraft.expressions import Expressions
from compiler.text.listing import Line

# JavaScript nests each `else if` inside the one before. Too many overflow the parser's stack.
_MOST_NESTED_BRANCHES = 40
_COUNTERS = "ijk"


def write_function(function: ir.Function, expressions: Expressions) -> list[Line]:
    """`expressions` must have a new scope, for this function's names."""
    return _FunctionWriter(function, expressions).write()


class _FunctionWriter:
    def __init__(self, function: ir.Function, expressions: Expressions) -> None:
        self._function = function
        self._scope = expressions.scope
        self._text = expressions.text
        self._writer = Writer()
        self._drone = Drone(self._writer, expressions)
        self._undeclared = set(function.variables)
        self._counters: list[str] = []
        self._open_loops = 0
        self._open_branches = 0

    def write(self) -> list[Line]:
        function = self._function
        self._scope.declare([*function.parameters, *function.variables])
        parameters = ", ".join(["drone", *(self._scope[name] for name in function.parameters)])
        heading = f"function {self._scope[function.name]}({parameters}) {{"
        with self._writer.block(heading, "}", function.span):
            self._body(function.body)
        return self._writer.lines

    def _body(self, body: ir.Body) -> None:
        for statement in body:
            self._statement(statement)
        self._drone.go_to_builder()

    def _statement(self, statement: ir.Statement) -> None:
        match statement:
            case ir.Move():
                self._drone.move(statement)
            case ir.Fill():
                self._drone.fill(statement)
            case ir.Draw():
                self._drone.draw(statement)
            case ir.CountSteps():
                pass  # Only the simulator has a step limit.
            case _:
                self._drone.go_to_builder()
                self._plain_statement(statement)

    def _plain_statement(self, statement: ir.Statement) -> None:
        match statement:
            case ir.Assign(span, variable, value):
                keyword = "var " if variable in self._undeclared else ""
                self._undeclared.discard(variable)
                self._writer.line(f"{keyword}{self._scope[variable]} = {self._text(value)};", span)
            case ir.Evaluate(span, expression):
                self._writer.line(f"{self._text(expression)};", span)
            case ir.Repeat():
                self._repeat(statement)
            case ir.If() if self._would_nest_too_deep(statement):
                self._flat_if(statement)
            case ir.If():
                self._if(statement)
            case _:
                raise unsupported(statement, "JavaScript")

    def _repeat(self, loop: ir.Repeat) -> None:
        count = self._text(loop.count)
        with self._counter() as i:
            if known_number(loop.count) is None:
                # Counting down reads the count once, whatever the body does to its variables.
                heading = f"for (var {i} = {count}; {i} > 0; {i}--) {{"
            else:
                heading = f"for (var {i} = 0; {i} < {count}; {i}++) {{"
            with self._writer.block(heading, "}", loop.span):
                self._body(loop.body)

    @contextmanager
    def _counter(self) -> Iterator[str]:
        """Loops inside each other need a counter each; loops after each other share one."""
        depth = self._open_loops
        if depth == len(self._counters):
            self._counters.append(self._scope.fresh(_COUNTERS[depth % len(_COUNTERS)]))
        self._open_loops += 1
        yield self._counters[depth]
        self._open_loops -= 1

    def _if(self, statement: ir.If) -> None:
        self._open_branches += len(statement.branches)
        keyword = "if"
        for branch in statement.branches:
            self._writer.line(f"{keyword} ({self._text(branch.condition)}) {{", branch.span)
            with self._writer.indented():
                self._body(branch.body)
            keyword = "} else if"
        if statement.otherwise:
            self._writer.line("} else {", statement.span)
            with self._writer.indented():
                self._body(statement.otherwise)
        self._writer.line("}", statement.span)
        self._open_branches -= len(statement.branches)

    def _would_nest_too_deep(self, statement: ir.If) -> bool:
        branches = len(statement.branches)
        return branches > 1 and self._open_branches + branches > _MOST_NESTED_BRANCHES

    def _flat_if(self, statement: ir.If) -> None:
        """Without `else`: `choice: { if (a) { ...; break choice; } if (b) { ... } }`."""
        label = self._scope.fresh("choice")
        with self._writer.block(f"{label}: {{", "}", statement.span):
            for branch in statement.branches:
                with self._writer.block(
                    f"if ({self._text(branch.condition)}) {{", "}", branch.span
                ):
                    self._body(branch.body)
                    self._writer.line(f"break {label};", branch.span)
            self._body(statement.otherwise)
