"""Statements as Lua."""

from dataclasses import dataclass, replace

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.targets.lua.expressions import Binding, Expressions
from compiler.targets.lua.syntax import braced, literal
from compiler.targets.writer import Writer
from compiler.text.listing import Line
from compiler.text.source import Span

# Each `for` takes four of a function's 200 locals. Loops further in become `while` loops.
_MOST_OPEN_FORS = 8
# A longer drawing becomes one string, since Lua cannot jump over very much code.
_MOST_FILL_CALLS = 200

_Counted = ir.Repeat | ir.For | ir.ForEach


@dataclass(frozen=True)
class _Place:
    """Where a statement lands."""

    open_fors: int = 0
    in_loop: bool = False
    # The body of a watch is a function. It returns "break" or "return" to ask for one, and
    # what it has asked for is collected here. None outside any watch.
    wishes: set[str] | None = None

    def leave_loop(self) -> str:
        if self.in_loop or self.wishes is None:
            return "break"
        self.wishes.add("break")
        return 'return "break"'

    def give_back(self, value: str) -> str:
        if self.wishes is None:
            return "return" if value == "nil" else f"return {value}"
        self.wishes.add("return")
        return f'return "return", {value}'


class Statements:
    def __init__(self, expressions: Expressions) -> None:
        self._expressions = expressions
        self._text = expressions.text
        self._storage = expressions.storage
        self._helpers = expressions.helpers
        self._writer = Writer()

    def write(self, body: ir.Body) -> list[Line]:
        self._body(body, _Place())
        return self._writer.lines

    def _body(self, body: ir.Body, place: _Place) -> None:
        for statement in body:
            self._statement(statement, place)
            if isinstance(statement, ir.Break | ir.Return):
                return  # What follows can never run, and Lua allows nothing after a return.

    def _statement(self, statement: ir.Statement, place: _Place) -> None:
        write, each = self._writer.line, self._expressions.each
        match statement:
            case ir.Assign(span, variable, value):
                write(f"{self._storage[variable]} = {self._text(value)}", span)
            case ir.Evaluate(span, expression):
                write(self._expressions.as_call(expression), span)
            case ir.If():
                self._if(statement, place)
            case ir.While(span, condition):
                with self._writer.block(f"while {self._text(condition)} do", "end", span):
                    self._round(statement, replace(place, in_loop=True))
            case ir.Repeat() | ir.For() | ir.ForEach():
                is_deep = place.open_fors == _MOST_OPEN_FORS
                (self._deep_loop if is_deep else self._for)(statement, replace(place, in_loop=True))
            case ir.Break(span):
                write(place.leave_loop(), span)
            case ir.Return(span, value):
                write(place.give_back(self._text(value)), span)
            case ir.Watch():
                self._watch(statement, place)
            case ir.Notify(span, tags, after_call):
                depth = [
                    "depth",
                    self._expressions.line(statement),
                ] * self._expressions.survey.is_recursive
                write(
                    self._helpers.call("notify", braced(each(tags)), literal(after_call), *depth),
                    span,
                )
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
        line = self._expressions.source.line_of(span.start)
        self._writer.line(self._helpers.call(helper, *arguments, str(line)), span)

    def _if(self, statement: ir.If, place: _Place) -> None:
        keyword = "if"
        for branch in statement.branches:
            self._writer.line(f"{keyword} {self._text(branch.condition)} then", branch.span)
            with self._writer.indented():
                self._body(branch.body, place)
            keyword = "elseif"
        if statement.otherwise:
            self._writer.line("else", statement.span)
            with self._writer.indented():
                self._body(statement.otherwise, place)
        self._writer.line("end", statement.span)

    def _round(self, loop: _Counted | ir.While, place: _Place) -> None:
        self._call_at(loop.span, "tick")
        self._body(loop.body, place)

    def _for(self, loop: _Counted, place: _Place) -> None:
        counter, copy = "_", None
        if not isinstance(loop, ir.Repeat):
            if loop.variable in self._expressions.survey.loop_variables:
                counter = self._storage.scope[loop.variable]
                self._storage.put(loop.variable, counter)
            else:
                counter, copy = "each", f"{self._storage[loop.variable]} = each"
        bounds = self._plain_bounds(loop)
        values = f"= {bounds}" if bounds else f"in {self._iterator(loop)}"
        with self._writer.block(f"for {counter} {values} do", "end", loop.span):
            if copy:
                self._writer.line(copy, loop.span)
            self._round(loop, replace(place, open_fors=place.open_fors + 1))

    def _plain_bounds(self, loop: _Counted) -> str | None:
        """For Lua's numeric `for`. With big steps, that loses digits near the largest number."""
        match loop:
            case ir.Repeat(_, count):
                return f"1, {self._text(count)}"
            case ir.For(_, _, first, last, step) if known_number(step) in (1, -1):
                bounds = [first, last] if known_number(step) == 1 else [first, last, step]
                return ", ".join(self._expressions.each(bounds))
        return None

    def _iterator(self, loop: _Counted) -> str:
        if isinstance(loop, ir.ForEach):
            return self._text(loop.items, Binding.ATOM)
        if isinstance(loop, ir.Repeat):
            return self._helpers.call("counting", "1", self._text(loop.count), "1")
        bounds = self._expressions.each([loop.first, loop.last, loop.step])
        return self._helpers.call("counting", *bounds)

    def _deep_loop(self, loop: _Counted, place: _Place) -> None:
        storage, write = self._storage, self._writer.line
        rounds = storage.place_for(storage.scope.fresh("rounds"))
        write(f"{rounds} = {{nextValue = {self._iterator(loop)}}}", loop.span)
        with self._writer.block(
            f"while {self._helpers.call('hasMore', rounds)} do", "end", loop.span
        ):
            if not isinstance(loop, ir.Repeat):
                if loop.variable in self._expressions.survey.loop_variables:
                    storage.add([loop.variable])
                write(f"{storage[loop.variable]} = {rounds}.value", loop.span)
            self._round(loop, place)

    def _watch(self, watch: ir.Watch, place: _Place) -> None:
        write, span = self._writer.line, watch.span
        write(f"{self._helpers.use('watch')}({{", span)
        with self._writer.indented():
            for rule in watch.rules:
                tags = braced(self._expressions.each(rule.tags))
                calls = ", afterCalls = true" if rule.after_calls else ""
                write(
                    f"{{test = {self._storage[rule.function]}, tags = {tags}{calls}}},", rule.span
                )
        wishes: set[str] = set()
        with self._writer.block("}, function()", "end)", span):
            self._body(watch.body, _Place(place.open_fors, False, wishes))
        if "break" in wishes:
            write(f'if lastWatch.wish == "break" then {place.leave_loop()} end', span)
        if "return" in wishes:
            give_back = place.give_back("lastWatch.value")
            write(f'if lastWatch.wish == "return" then {give_back} end', span)

    def _draw(self, drawing: ir.Draw) -> None:
        inks = [ink.block for ink in drawing.inks]
        blocks = self._expressions.each(inks)
        are_plain = all(isinstance(ink, ir.Block | ir.Constant | ir.Load) for ink in inks)
        if are_plain and len(drawing.patches) <= _MOST_FILL_CALLS:
            for ink, at, size, span in drawing.patches:
                self._call_at(span, "fill", blocks[ink], *map(str, (*at, *size)))
            return
        opener = f"{self._helpers.use('fillBoxes')}({braced(blocks)}, [["
        with self._writer.block(opener, f"]], {self._expressions.line(drawing)})", drawing.span):
            for ink, at, size, span in drawing.patches:
                self._writer.line(" ".join(map(str, (ink + 1, *at, *size))), span)
