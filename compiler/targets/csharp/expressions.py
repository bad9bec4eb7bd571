"""Expressions as C#.

Every variable is an `object`. Arithmetic is written as calls, such as `Add(a, b, line)`. So C#'s
precedence does not matter, and the order is right: C# evaluates arguments from left to right.
"""

from dataclasses import dataclass

from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.ir.walking import children
from compiler.targets.codegen.identifiers import Scope
from compiler.targets.codegen.runtime import Runtime
from compiler.targets.codegen.unsupported import unsupported
from compiler.targets.csharp.analysis import ProgramAnalysis
from compiler.targets.csharp.syntax import literal
from compiler.text.source import Source

_ARITHMETIC = {
    ir.Operator.ADD: "Add",
    ir.Operator.SUBTRACT: "Subtract",
    ir.Operator.MULTIPLY: "Multiply",
    ir.Operator.TRUNCATE_DIVIDE: "Divide",
    ir.Operator.TRUNCATE_MODULO: "Modulo",
}
_TYPE_CHECKS = {ir.Kind.ANY: "Value", ir.Kind.INTEGER: "Number"}


@dataclass(frozen=True)
class Expressions:
    scope: Scope
    runtime: Runtime
    analysis: ProgramAnalysis
    source: Source
    # How many calls deep this code runs: a parameter, or 1 in the main block.
    depth: str = "1"

    def text(self, expression: ir.Expression) -> str:
        match expression:
            case ir.Constant(_, value):
                return literal(value)
            case ir.Load(_, variable):
                return self.scope[variable]
            case ir.Not(_, ir.Builtin(_, Primitive.SAME, (left, right))):
                return self._compare(ir.Relation.NOT_EQUAL, left, right)
            case ir.Not(_, ir.Compare() as comparison):
                return f"!({self.text(comparison)})"
            case ir.Not(_, operand):
                return f"!{self.condition(operand)}"
            case ir.Compare(_, relation, left, right):
                return self._compare(relation, left, right)
            case ir.Builtin(_, Primitive.SAME, (left, right)):
                return self._compare(ir.Relation.EQUAL, left, right)
            case ir.Builtin(_, Primitive.PRINT_VALUES, values):
                return self.runtime.call("Print", *map(self.text, values))
            case ir.Arithmetic(_, operator, left, right) if operator in _ARITHMETIC:
                operands = self._number(left), self._number(right)
                return self.runtime.call(_ARITHMETIC[operator], *operands, self._line(expression))
            case ir.Expect():
                return self._expect(expression)
            case ir.Call():
                return self._call(expression)
        raise unsupported(expression, "C#")

    def condition(self, expression: ir.Expression) -> str:
        text = self.text(expression)
        return f"(bool){text}" if isinstance(expression, ir.Load | ir.Call) else text

    def effects(self, expression: ir.Expression) -> list[str]:
        """For an expression whose value is not used: the calls in it, which must still be made.

        C# does not accept `f() < 2;` as a statement, so that becomes `f();`.
        """
        match expression:
            case ir.Arithmetic() | ir.Call() | ir.Builtin(_, Primitive.PRINT_VALUES):
                return [self.text(expression)]
            case ir.Expect() if not _cannot_fail(expression):
                return [self.text(expression)]
        operands = (child for child in children(expression) if isinstance(child, ir.Expression))
        return [effect for operand in operands for effect in self.effects(operand)]

    def _number(self, expression: ir.Expression) -> str:
        text = self.text(expression)
        return text if _is_int(expression) else f"(int){text}"

    def _compare(self, relation: ir.Relation, left: ir.Expression, right: ir.Expression) -> str:
        is_equality = relation in (ir.Relation.EQUAL, ir.Relation.NOT_EQUAL)
        if is_equality and not (_is_int(left) and _is_int(right)):
            # On objects, == compares references and not values.
            sign = "!" if relation is ir.Relation.NOT_EQUAL else ""
            return f"{sign}Equals({self.text(left)}, {self.text(right)})"
        return f"{self._number(left)} {relation} {self._number(right)}"

    def _expect(self, expect: ir.Expect) -> str:
        operand = expect.operand
        if _cannot_fail(expect):
            return self.text(operand)
        details = [self._line(expect)]
        if isinstance(operand, ir.Load) and operand.variable not in self.analysis.parameters:
            details.append(literal(operand.variable.text))
        return self.runtime.call(_TYPE_CHECKS[expect.kind], self.text(operand), *details)

    def _call(self, call: ir.Call) -> str:
        arguments = [*map(self.text, call.arguments)]
        if self.analysis.counts_depth:
            arguments.append(self.runtime.call("Deeper", self.depth, self._line(call)))
        return f"{self.scope[call.function]}({', '.join(arguments)})"

    def _line(self, node: ir.Node) -> str:
        return str(self.source.line_of(node.span.start))


def _cannot_fail(expect: ir.Expect) -> bool:
    """An `int` is a value and a number, so it needs no check."""
    return _is_int(expect.operand)


def _is_int(expression: ir.Expression) -> bool:
    """Whether the C# has the type `int`."""
    match expression:
        case ir.Constant(_, value):
            return type(value) is int
        case ir.Expect(_, kind, operand):
            return kind is ir.Kind.INTEGER or _is_int(operand)
    return isinstance(expression, ir.Arithmetic)
