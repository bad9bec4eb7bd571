"""Shorthands for code that makes IR."""

from collections.abc import Mapping, Sequence
from typing import Generic, TypeVar

from compiler.checking.symbols import Symbol
from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.text.source import Span

Key = TypeVar("Key")


class Names(Generic[Key]):
    """Gives each of a checker's symbols its one name in the IR."""

    def __init__(self, bindings: Mapping[Key, Symbol]) -> None:
        self._bindings = bindings
        self._names: dict[Symbol, ir.Name] = {}

    def __getitem__(self, token: Key) -> ir.Name:
        return self.of(self._bindings[token])

    def of(self, symbol: Symbol) -> ir.Name:
        if (name := self._names.get(symbol)) is None:
            name = self._names[symbol] = ir.Name(symbol.name, symbol.type, symbol.span)
        return name


def builtin(span: Span, primitive: Primitive, *arguments: ir.Expression) -> ir.Builtin:
    return ir.Builtin(span, primitive, arguments)


def only_if(condition: ir.Expression, body: Sequence[ir.Statement]) -> ir.If:
    return ir.If(condition.span, (ir.Branch(condition.span, condition, tuple(body)),), ())


def constants(span: Span, values: ir.Offset) -> tuple[ir.Expression, ...]:
    return tuple(ir.Constant(span, value) for value in values)


def known_offset(expressions: tuple[ir.Expression, ...]) -> ir.Offset | None:
    """The three numbers, if all of them are constants."""
    right, up, forward = map(known_number, expressions)
    return None if right is None or up is None or forward is None else (right, up, forward)


def known_number(expression: ir.Expression) -> int | None:
    if isinstance(expression, ir.Constant) and type(expression.value) is int:
        return expression.value
    return None


def move_by(span: Span, offset: ir.Offset) -> list[ir.Statement]:
    return [
        ir.Move(span, onward if distance > 0 else backward, ir.Constant(span, abs(distance)))
        for (onward, backward), distance in zip(ir.AXES, offset, strict=True)
        if distance
    ]


def known_move(statement: ir.Statement) -> ir.Offset | None:
    """How far a statement moves the builder, if it is a move by a constant."""
    if not isinstance(statement, ir.Move) or (by := known_number(statement.distance)) is None:
        return None
    right, up, forward = ir.STEPS[statement.direction]
    return right * by, up * by, forward * by
