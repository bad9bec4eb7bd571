"""Turns Komet's expressions into IR, with a type check wherever the type is not certain."""

from itertools import groupby

from compiler.checking.symbols import Symbol
from compiler.ir import nodes as ir
from compiler.ir.building import Names, builtin, known_number
from compiler.ir.nodes import Kind
from compiler.ir.passes.folding import fold
from compiler.ir.primitives import Primitive
from compiler.languages.komet import tree
from compiler.languages.komet.analysis import Imported, KometAnalysis, key_name
from compiler.languages.komet.expression_checker import operand_kind

_ARITHMETIC = {
    "+": ir.Operator.ADD,
    "-": ir.Operator.SUBTRACT,
    "*": ir.Operator.MULTIPLY,
    "/": ir.Operator.FLOOR_DIVIDE,
    "mod": ir.Operator.FLOOR_MODULO,
}


class ExpressionLowering:
    def __init__(self, analysis: KometAnalysis) -> None:
        self.analysis = analysis
        self.names = Names(analysis.bindings)
        # For an `ff` that changes variables: the function that announces it and passes on
        # the result.
        self.announcers: dict[Symbol, ir.Name] = {}

    def value(self, expression: tree.Expression, kind: Kind = Kind.ANY) -> ir.Expression:
        lowered = self._unchecked(expression)
        if kind is not Kind.ANY:
            may_fail = self.analysis.kind_of(expression) is not kind
        else:  # Of all expressions, only a call can give no value.
            is_call = isinstance(expression, tree.Call)
            may_fail = is_call and self.analysis.kind_of(expression) is Kind.ANY
        return ir.Expect(expression.span, kind, lowered) if may_fail else lowered

    def _unchecked(self, expression: tree.Expression) -> ir.Expression:
        span = expression.span
        match expression:
            case tree.Number(digits):
                return ir.Constant(span, int(digits.text.lstrip("0") or "0"))
            case tree.String():
                return ir.Constant(span, expression.text)
            case tree.Boolean(word):
                return ir.Constant(span, word.text == "true")
            case tree.Variable(name):
                return ir.Load(span, self.names[name])
            case tree.Element(of, key):
                return builtin(
                    span, Primitive.TABLE_GET, self.value(of, Kind.TABLE), self.value(key)
                )
            case tree.Call(name):
                announcer = self.announcers.get(self.analysis.bindings[name])
                call = self.call(expression)
                return ir.Call(span, announcer, (call,)) if announcer else call
            case tree.Prefixed(operator, operand):
                if operator.text == "not":
                    return ir.Not(span, self.value(operand, Kind.BOOLEAN))
                number = self.value(operand, Kind.INTEGER)
                return ir.Negate(span, number) if operator.text == "-" else number
            case tree.Binary():
                return self._binary(expression)
            case tree.Membership(value, prop):
                members = self.analysis.members_of(self.analysis.bindings[prop])
                names = (ir.Constant(prop.span, member) for member in members)
                return builtin(span, Primitive.IS_AMONG, self.value(value), *names)
            case tree.Range():
                return builtin(span, Primitive.TABLE_OF_RANGE, *self.bounds(expression))
        assert isinstance(expression, tree.List)
        values = self._table(expression)
        keys = [self.key(key) for key in expression.keys]
        return builtin(span, Primitive.TABLE_WITH_KEYS, values, *keys) if keys else values

    def _binary(self, binary: tree.Binary) -> ir.Expression:
        span, operator = binary.span, binary.operator.text
        wanted = operand_kind(operator)
        left, right = self.value(binary.left, wanted), self.value(binary.right, wanted)
        if operator in _ARITHMETIC:
            return ir.Arithmetic(span, _ARITHMETIC[operator], left, right, ir.SAFE_INTEGERS)
        if operator in ("and", "or"):
            return ir.Logic(span, ir.Connective(operator), left, right)
        if operator not in ("=", "!="):
            return ir.Compare(span, ir.Relation(operator), left, right)
        kind = self.analysis.kind_of(binary.left)
        if kind is self.analysis.kind_of(binary.right) and kind not in (Kind.ANY, Kind.TABLE):
            relation = ir.Relation.EQUAL if operator == "=" else ir.Relation.NOT_EQUAL
            return ir.Compare(span, relation, left, right)
        same = builtin(span, Primitive.SAME, left, right)
        return same if operator == "=" else ir.Not(span, same)

    def _table(self, literal: tree.List) -> ir.Expression:
        """The values of a list, with each range spread out."""
        span = literal.span
        pieces: list[ir.Expression] = []
        for are_ranges, parts in groupby(literal.parts, lambda part: isinstance(part, tree.Range)):
            values = [self.value(part) for part in parts]
            pieces += values if are_ranges else [builtin(span, Primitive.TABLE, *values)]
        if len(pieces) > 1:
            return builtin(span, Primitive.TABLE_JOIN, *pieces)
        return pieces[0] if pieces else builtin(span, Primitive.TABLE)

    def key(self, key: tree.Expression) -> ir.Expression:
        return ir.Constant(key.span, key_name(key))

    def bounds(self, numbers: tree.Range) -> tuple[ir.Expression, ir.Expression, ir.Expression]:
        first, last = (
            self.value(numbers.first, Kind.INTEGER),
            self.value(numbers.last, Kind.INTEGER),
        )
        if numbers.step is None:
            return first, last, ir.Constant(numbers.span, 1)
        step = self.value(numbers.step, Kind.INTEGER)
        if not known_number(fold(step)):
            step = builtin(step.span, Primitive.RANGE_STEP, step)
        return first, last, step

    def call(self, call: tree.Call) -> ir.Expression:
        if imported := self.analysis.imports.get(self.analysis.bindings[call.name]):
            return self._imported_call(call, imported)
        return ir.Call(call.span, self.names[call.name], self._values(call.arguments))

    def _imported_call(self, call: tree.Call, imported: Imported) -> ir.Expression:
        span, standard = call.span, imported.standard
        if standard is None:
            return ir.ForeignCall(
                span, imported.library, call.name.text, self._values(call.arguments)
            )
        if standard.parameters is None:
            return builtin(span, standard.primitive, *self._values(call.arguments))
        given = zip(call.arguments, standard.parameters, strict=False)
        arguments = [self.value(argument, parameter.kind) for argument, parameter in given]
        defaults = [
            ir.Constant(span, each.default) for each in standard.parameters[len(arguments) :]
        ]
        return builtin(span, standard.primitive, *arguments, *defaults)

    def _values(self, expressions: list[tree.Expression]) -> tuple[ir.Expression, ...]:
        return tuple([self.value(expression) for expression in expressions])
