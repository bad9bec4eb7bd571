"""Shows the IR as indented text."""

import json
from collections.abc import Iterable, Iterator

from compiler.ir import nodes as ir
from compiler.ir.building import known_offset
from compiler.listing import Line


def print_program(program: ir.Program) -> list[Line]:
    return [line for function in program.functions for line in _function(function, 0)]


def _function(function: ir.Function, depth: int) -> Iterator[Line]:
    parameters = ", ".join(name.text for name in function.parameters)
    yield Line(f"function {function.name.text}({parameters})", function.span, depth)
    yield from _body(function.body, depth + 1)


def _body(body: ir.Body, depth: int) -> Iterator[Line]:
    for statement in body:
        match statement:
            case ir.If(span, branches, otherwise):
                for branch in branches:
                    word = "if" if branch is branches[0] else "else if"
                    yield Line(f"{word} {show(branch.condition)}", branch.span, depth)
                    yield from _body(branch.body, depth + 1)
                if otherwise:
                    yield Line("else", span, depth)
                    yield from _body(otherwise, depth + 1)
            case ir.Repeat(span, count, loop_body):
                yield Line(f"repeat {show(count)}", span, depth)
                yield from _body(loop_body, depth + 1)
            case ir.Draw(span, inks, patches):
                yield Line("draw", span, depth)
                for ink, at, size, place in patches:
                    yield Line(_fill(show(inks[ink].block), at, size), place, depth + 1)
            case _:
                yield Line(_simple(statement), statement.span, depth)


def _simple(statement: ir.Statement) -> str:
    match statement:
        case ir.Assign(_, variable, value):
            return f"{variable.text} = {show(value)}"
        case ir.Evaluate(_, expression):
            return show(expression)
        case ir.Move(_, direction, distance):
            return f"move {direction} {show(distance)}"
        case ir.CountSteps(_, rounds):
            return f"count-steps {show(rounds)}"
        case ir.Fill(_, block, at, size):
            return _fill(show(block), _offset(at), _offset(size))
    raise NotImplementedError(type(statement))


def _offset(parts: tuple[ir.Expression, ...]) -> tuple[object, ...]:
    return known_offset(parts) or tuple(show(part) for part in parts)


def _fill(block: str, at: tuple[object, ...], size: tuple[object, ...]) -> str:
    place = "" if at == (0, 0, 0) else f" at {_tuple(at)}"
    return (
        f"set {block}{place}" if size == (1, 1, 1) else f"fill {block}{place} size {_tuple(size)}"
    )


def _tuple(parts: Iterable[object]) -> str:
    return f"({', '.join([str(part) for part in parts])})"


def show(expression: ir.Expression) -> str:
    match expression:
        case ir.Constant(_, value):
            return json.dumps(value, ensure_ascii=False)
        case ir.Block(_, block):
            return f"#{block}"
        case ir.Load(_, variable):
            return variable.text
        case ir.Negate(_, operand):
            return f"-{_operand(operand)}"
        case (
            ir.Arithmetic(_, word, left, right)
            | ir.Compare(_, word, left, right)
            | ir.Logic(_, word, left, right)
        ):
            return f"{_operand(left)} {word} {_operand(right)}"
        case ir.Call(_, function, arguments):
            return f"call {function.text}{_tuple([show(each) for each in arguments])}"
    raise NotImplementedError(type(expression))


def _operand(expression: ir.Expression) -> str:
    infix = isinstance(expression, ir.Arithmetic | ir.Compare | ir.Logic)
    return f"({show(expression)})" if infix else show(expression)
