"""Turns a checked VMP tree into the shared IR."""

from collections import defaultdict
from itertools import product

from compiler.ir import nodes as ir
from compiler.ir.building import Names, builtin, constants, move_by
from compiler.ir.primitives import Primitive
from compiler.languages.vmp import tree
from compiler.languages.vmp.checker import VmpAnalysis
from compiler.languages.vmp.drawings import Cell
from compiler.parsing.tokens import Token
from compiler.text.source import Span

_ARITHMETIC = {
    "+": ir.Operator.ADD,
    "-": ir.Operator.SUBTRACT,
    "*": ir.Operator.MULTIPLY,
    "/": ir.Operator.FLOOR_DIVIDE,
    "%": ir.Operator.FLOOR_MODULO,
}
_RELATIONS = {"=": ir.Relation.EQUAL, "/=": ir.Relation.NOT_EQUAL}
# A scaled drawing with more blocks than this is built a square at a time, to compile quickly.
_MOST_SINGLE_BLOCKS = 10_000


def lower(program: tree.Program, analysis: VmpAnalysis) -> ir.Program:
    lowering = _Lowering(analysis)
    return ir.Program(tuple(lowering.function(function) for function in program.functions))


class _Lowering:
    def __init__(self, analysis: VmpAnalysis) -> None:
        self._analysis = analysis
        self._names = Names(analysis.bindings)

    def function(self, function: tree.Function) -> ir.Function:
        parameters = tuple(self._names[each.name] for each in function.parameters)
        variables = tuple(
            self._names[each.name] for each in function.body if isinstance(each, tree.Declaration)
        )
        body = self._body(function.body)
        return ir.Function(function.span, self._names[function.name], parameters, variables, body)

    def _body(self, body: list[tree.Statement]) -> ir.Body:
        return tuple([lowered for statement in body for lowered in self._statement(statement)])

    def _statement(self, statement: tree.Statement) -> list[ir.Statement]:
        span = statement.span
        match statement:
            case tree.Declaration(_, name, value) | tree.Assignment(name, value):
                return [ir.Assign(span, self._names[name], self._expression(value))]
            case tree.Call(name, arguments):
                values = tuple(self._expression(argument) for argument in arguments)
                if name not in self._analysis.bindings:
                    return [_shape(span, name.text, *values)]
                return [ir.Evaluate(span, ir.Call(span, self._names[name], values))]
            case tree.Move(direction, distance):
                return [ir.Move(span, ir.Direction(direction.text), self._expression(distance))]
            case tree.Repeat(count, body):
                return [ir.Repeat(span, self._expression(count), self._body(body))]
            case tree.If(branches, otherwise):
                lowered = tuple(
                    ir.Branch(each.span, self._expression(each.condition), self._body(each.body))
                    for each in branches
                )
                return [ir.If(span, lowered, self._body(otherwise or []))]
            case tree.Build(block):
                return [ir.Fill.one_cell(span, self._expression(block))]
        assert isinstance(statement, tree.Drawing)
        return self._drawing(statement)

    def _drawing(self, drawing: tree.Drawing) -> list[ir.Statement]:
        cells = self._analysis.cells[drawing]
        start = next(cell for cell in cells if cell.name.text in "!&")
        end = next(cell for cell in cells if cell.name.text in "?&")

        scale = self._analysis.scales.get(drawing, 1)
        side = 1 if len(cells) * scale**2 <= _MOST_SINGLE_BLOCKS else scale
        size = _in_space(drawing, side, side, 1)

        def offset(cell: Cell, across: int = 0, upward: int = 0) -> ir.Offset:
            across += (cell.column - start.column) * scale
            upward += (cell.row - start.row) * scale
            return _in_space(drawing, across, upward, 0)

        places: dict[str, list[Token]] = defaultdict(list)
        for cell in cells:
            places[cell.name.text].append(cell.name)
        inks = tuple(
            ir.Ink(names[0].span, self._load(names[0]), tuple(name.span for name in names))
            for names in places.values()
        )
        numbers = {letter: number for number, letter in enumerate(places)}
        # Bottom row first, so that in the game sand and torches find something to stand on.
        patches = tuple(
            ir.Patch(numbers[cell.name.text], offset(cell, across, upward), size, cell.name.span)
            for cell in sorted(cells, key=lambda cell: cell.row)
            for upward, across in product(range(0, scale, side), repeat=2)
        )
        return [ir.Draw(drawing.span, inks, patches), *move_by(drawing.span, offset(end))]

    def _expression(self, expression: tree.Expression) -> ir.Expression:
        span = expression.span
        if block := self._analysis.blocks.get(expression):
            return ir.Block.of(span, block)
        match expression:
            case tree.Number():
                return ir.Constant(span, int(expression.digits.text.lstrip("0") or "0"))
            case tree.Variable():
                return ir.Load(span, self._names[expression.name])
            case tree.Negation(operand):
                return ir.Negate(span, self._expression(operand))
        assert isinstance(expression, tree.Binary)
        left, right = self._expression(expression.left), self._expression(expression.right)
        return _binary(span, expression.operator.text, left, right)

    def _load(self, name: Token) -> ir.Load:
        return ir.Load(name.span, self._names[name])


def _in_space(drawing: tree.Drawing, across: int, upward: int, through: int) -> ir.Offset:
    match drawing.orientation.text:
        case "front":
            return across, upward, through
        case "top":
            return across, through, upward
    return through, upward, across


def _shape(span: Span, name: str, block: ir.Expression, *sizes: ir.Expression) -> ir.Statement:
    if name == "box":
        return ir.Fill(span, block, constants(span, (0, 0, 0)), sizes)
    return ir.Evaluate(span, builtin(span, Primitive(name), block, *sizes))


def _binary(span: Span, operator: str, left: ir.Expression, right: ir.Expression) -> ir.Expression:
    if operator in _ARITHMETIC:
        return ir.Arithmetic(span, _ARITHMETIC[operator], left, right, ir.SAFE_INTEGERS)
    if operator in ("AND", "OR"):
        return ir.Logic(span, ir.Connective(operator.lower()), left, right)
    return ir.Compare(span, _RELATIONS.get(operator) or ir.Relation(operator), left, right)
