"""Statements as Lua."""

from dataclasses import dataclass, replace

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.targets.codegen.writer import Writer
from compiler.targets.lua.expressions import Expressions, Precedence
from compiler.targets.lua.syntax import braced, literal
from compiler.text.listing import Line
from compiler.text.source import Span

# Each `for` takes four of a function's 200 locals. Deeper loops become `while` loops.
_MOST_OPEN_FORS = 8
# A longer drawing is written as data in one string, as Lua limits the code in a loop or an `if`.
_MOST_FILL_CALLS = 200

_CountedLoop = ir.Repeat | ir.For | ir.ForEach


@dataclass(frozen=True)
class _Context:
    """What is around a statement. It decides how `break` and `return` are written."""

    open_fors: int = 0
    in_loop: bool = False
    # The body of an `ir.Watch` becomes a Lua function, so a plain `break` or `return` cannot
    # leave it. It returns the word "break" or "return", and the code after the watch does the
    # jump. This set collects the words that the body uses. It is None outside a watch.
    exits: set[str] | None = None

    def leave_loop(self) -> str:
        if self.in_loop or self.exits is None:
            return "break"
        self.exits.add("break")
        return 'return "break"'

    def return_value(self, value: str) -> str:
        if self.exits is None:
            return "return" if value == "nil" else f"return {value}"
        self.exits.add("return")
        return f'return "return", {value}'


class Statements:
    def __init__(self, expressions: Expressions) -> None:
        self._expressions = expressions
        self._text = expressions.text
        self._storage = expressions.storage
        self._runtime = expressions.runtime
        self._writer = Writer()

    def write(self, body: ir.Body) -> list[Line]:
        self._body(body, _Context())
        return self._writer.lines

    def _body(self, body: ir.Body, context: _Context) -> None:
        for statement in body:
            self._statement(statement, context)
            if isinstance(statement, ir.Break | ir.Return):
                return  # What follows can never run, and Lua allows nothing after a return.

    def _statement(self, statement: ir.Statement, context: _Context) -> None:
        write, each = self._writer.line, self._expressions.each
        match statement:
            case ir.Assign(span, variable, value):
                write(f"{self._storage[variable]} = {self._text(value)}", span)
            case ir.Evaluate(span, expression):
                write(self._expressions.as_call(expression), span)
            case ir.If():
                self._if(statement, context)
            case ir.While(span, condition):
                with self._writer.block(f"while {self._text(condition)} do", "end", span):
                    self._loop_body(statement, replace(context, in_loop=True))
            case ir.Repeat() | ir.For() | ir.ForEach() if context.open_fors < _MOST_OPEN_FORS:
                self._for(statement, replace(context, in_loop=True))
            case ir.Repeat() | ir.For() | ir.ForEach():
                self._for_as_while(statement, replace(context, in_loop=True))
            case ir.Break(span):
                write(context.leave_loop(), span)
            case ir.Return(span, value):
                write(context.return_value(self._text(value)), span)
            case ir.Watch():
                self._watch(statement, context)
            case ir.Notify(span, tags, after_call):
                arguments = [braced(each(tags)), literal(after_call)]
                if self._expressions.analysis.is_recursive:
                    arguments += ["depth", self._expressions.line(statement)]
                write(self._runtime.call("notify", *arguments), span)
            case ir.Move(span, direction, distance):
                self._call_at(span, "move", literal(direction.value), self._text(distance))
            case ir.Fill(span, block, at, size):
                self._call_at(span, "fill", *each([block, *at, *size]))
            case ir.Draw():
                self._draw(statement)
            case _:
                # Only the simulator has a step limit.
                assert isinstance(statement, ir.CountSteps)

    def _call_at(self, span: Span, helper: str, *arguments: str) -> None:
        """Write a call of a helper, with the source line as its last argument."""
        line = self._expressions.source.line_of(span.start)
        self._writer.line(self._runtime.call(helper, *arguments, str(line)), span)

    def _if(self, statement: ir.If, context: _Context) -> None:
        keyword = "if"
        for branch in statement.branches:
            self._writer.line(f"{keyword} {self._text(branch.condition)} then", branch.span)
            with self._writer.indented():
                self._body(branch.body, context)
            keyword = "elseif"
        if statement.otherwise:
            self._writer.line("else", statement.span)
            with self._writer.indented():
                self._body(statement.otherwise, context)
        self._writer.line("end", statement.span)

    def _loop_body(self, loop: _CountedLoop | ir.While, context: _Context) -> None:
        # `tick` counts the rounds, and sometimes pauses so that the game does not stop the script.
        self._call_at(loop.span, "tick")
        self._body(loop.body, context)

    def _for(self, loop: _CountedLoop, context: _Context) -> None:
        counter, copy = "_", None
        if not isinstance(loop, ir.Repeat):
            if loop.variable in self._expressions.analysis.loop_variables:
                counter = self._storage.scope[loop.variable]
                self._storage.put(loop.variable, counter)
            else:
                counter, copy = "each", f"{self._storage[loop.variable]} = each"
        bounds = self._numeric_bounds(loop)
        values = f"= {bounds}" if bounds else f"in {self._iterator(loop)}"
        with self._writer.block(f"for {counter} {values} do", "end", loop.span):
            if copy:
                self._writer.line(copy, loop.span)
            self._loop_body(loop, replace(context, open_fors=context.open_fors + 1))

    def _numeric_bounds(self, loop: _CountedLoop) -> str | None:
        """The bounds for Lua's numeric `for`, or None if the loop needs an iterator.

        Only steps of 1 and -1 are safe. With others, Lua 5.2 rounds near the largest integer.
        """
        match loop:
            case ir.Repeat(_, count):
                return f"1, {self._text(count)}"
            case ir.For(_, _, first, last, step) if known_number(step) in (1, -1):
                bounds = [first, last] if known_number(step) == 1 else [first, last, step]
                return ", ".join(self._expressions.each(bounds))
        return None

    def _iterator(self, loop: _CountedLoop) -> str:
        if isinstance(loop, ir.ForEach):
            return self._text(loop.items, Precedence.ATOM)
        if isinstance(loop, ir.Repeat):
            return self._runtime.call("counting", "1", self._text(loop.count), "1")
        bounds = self._expressions.each([loop.first, loop.last, loop.step])
        return self._runtime.call("counting", *bounds)

    def _for_as_while(self, loop: _CountedLoop, context: _Context) -> None:
        storage, write = self._storage, self._writer.line
        rounds = storage.place_for(storage.scope.fresh("rounds"))
        write(f"{rounds} = {{nextValue = {self._iterator(loop)}}}", loop.span)
        with self._writer.block(
            f"while {self._runtime.call('hasMore', rounds)} do", "end", loop.span
        ):
            if not isinstance(loop, ir.Repeat):
                if loop.variable in self._expressions.analysis.loop_variables:
                    storage.add([loop.variable])
                write(f"{storage[loop.variable]} = {rounds}.value", loop.span)
            self._loop_body(loop, context)

    def _watch(self, watch: ir.Watch, context: _Context) -> None:
        write, span = self._writer.line, watch.span
        write(f"{self._runtime.use('watch')}({{", span)
        with self._writer.indented():
            for rule in watch.rules:
                tags = braced(self._expressions.each(rule.tags))
                calls = ", afterCalls = true" if rule.after_calls else ""
                write(
                    f"{{test = {self._storage[rule.function]}, tags = {tags}{calls}}},", rule.span
                )
        exits: set[str] = set()
        with self._writer.block("}, function()", "end)", span):
            self._body(watch.body, _Context(context.open_fors, False, exits))
        if "break" in exits:
            write(f'if lastWatch.wish == "break" then {context.leave_loop()} end', span)
        if "return" in exits:
            return_value = context.return_value("lastWatch.value")
            write(f'if lastWatch.wish == "return" then {return_value} end', span)

    def _draw(self, drawing: ir.Draw) -> None:
        inks = [ink.block for ink in drawing.inks]
        blocks = self._expressions.each(inks)
        are_plain = all(isinstance(ink, ir.Block | ir.Constant | ir.Load) for ink in inks)
        if are_plain and len(drawing.patches) <= _MOST_FILL_CALLS:
            for ink, at, size, span in drawing.patches:
                self._call_at(span, "fill", blocks[ink], *map(str, (*at, *size)))
            return
        opener = f"{self._runtime.use('fillBoxes')}({braced(blocks)}, [["
        with self._writer.block(opener, f"]], {self._expressions.line(drawing)})", drawing.span):
            for ink, at, size, span in drawing.patches:
                self._writer.line(" ".join(map(str, (ink + 1, *at, *size))), span)
