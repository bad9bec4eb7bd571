"""Shows the IR as indented text."""

import json
from collections.abc import Iterable, Iterator

from compiler.ir import nodes as ir
from compiler.ir.building import known_offset
from compiler.text.listing import Line
from compiler.text.wording import printable


def print_program(program: ir.Program) -> list[Line]:
    lines = [Line(f"global {name.text}", name.span) for name in program.globals]
    return lines + [line for function in program.functions for line in _function(function, 0)]


def _function(function: ir.Function, depth: int) -> Iterator[Line]:
    parameters = ", ".join(name.text for name in function.parameters)
    yield Line(f"function {function.name.text}({parameters})", function.span, depth)
    for inner in function.functions:
        yield from _function(inner, depth + 1)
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
            case ir.Repeat() | ir.For() | ir.ForEach() | ir.While() | ir.Watch():
                yield Line(_heading(statement), statement.span, depth)
                yield from _body(statement.body, depth + 1)
            case ir.Draw(span, inks, patches):
                yield Line("draw", span, depth)
                for ink, at, size, place in patches:
                    yield Line(_fill(show(inks[ink].block), at, size), place, depth + 1)
            case _:
                yield Line(_simple(statement), statement.span, depth)


def _heading(statement: ir.Statement) -> str:
    match statement:
        case ir.Repeat(_, count):
            return f"repeat {show(count)}"
        case ir.For(_, variable, first, last, step):
            return f"for {variable.text} from {show(first)} to {show(last)} by {show(step)}"
        case ir.ForEach(_, variable, items):
            return f"for {variable.text} in {show(items)}"
        case ir.While(_, condition):
            return f"while {show(condition)}"
        case ir.Watch(_, rules):
            return "watch " + "; ".join(
                f"{_triggers(rule.tags, rule.after_calls)} with {rule.function.text}"
                for rule in rules
            )
    raise NotImplementedError(type(statement))


def _triggers(tags: tuple[ir.Expression, ...], calls: bool) -> str:
    return ", ".join([*map(show, tags), *(["calls"] if calls else [])]) or "nothing"


def _arguments(arguments: tuple[ir.Expression, ...]) -> str:
    return _tuple([show(argument) for argument in arguments])


def _simple(statement: ir.Statement) -> str:
    match statement:
        case ir.Assign(_, variable, value):
            return f"{variable.text} = {show(value)}"
        case ir.Evaluate(_, expression):
            return show(expression)
        case ir.Break():
            return "break"
        case ir.Return(_, value):
            return f"return {show(value)}"
        case ir.Notify(_, tags, after_call):
            return f"notify {_triggers(tags, after_call)}"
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
            return "nothing" if value is None else printable(json.dumps(value, ensure_ascii=False))
        case ir.Block():
            return f"#{expression.state}"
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
        case ir.Fail(_, fault):
            return f"fail({fault.code})"
        case ir.Not(_, operand):
            return f"not {_operand(operand)}"
        case ir.Expect(_, kind, operand):
            return f"{kind.name.lower()}!({show(operand)})"
        case ir.Call(_, function, arguments, turn):
            turned = f" turned {show(turn)}" if turn else ""
            return f"call {function.text}{_arguments(arguments)}{turned}"
        case ir.Builtin(_, primitive, arguments):
            return f"{primitive.replace('_', '-')}{_arguments(arguments)}"
        case ir.ForeignCall(_, library, name, arguments):
            return f"foreign {library}.{name}{_arguments(arguments)}"
    raise NotImplementedError(type(expression))


def _operand(expression: ir.Expression) -> str:
    infix = isinstance(expression, ir.Arithmetic | ir.Compare | ir.Logic)
    return f"({show(expression)})" if infix else show(expression)
