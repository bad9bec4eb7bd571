"""Expressions as Lua, with brackets only where the meaning needs them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from typing import NamedTuple

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.ir.primitives import Primitive
from compiler.targets.lua.storage import Storage
from compiler.targets.lua.survey import Survey, makes_a_call
from compiler.targets.lua.syntax import braced, literal
from compiler.targets.runtime import Runtime
from compiler.text.source import Source


class Binding(IntEnum):
    """How tightly Lua's operators hold their operands, loosest first."""

    OR = auto()
    AND = auto()
    COMPARISON = auto()
    SUM = auto()
    PRODUCT = auto()
    SIGN = auto()
    ATOM = auto()


class Helper(NamedTuple):
    name: str
    # If so, the source line is its last argument.
    can_fail: bool = False
    # The arguments from this one on go in a table, since a call can only take about 250.
    gathers_from: int | None = None


PRIMITIVES = {
    Primitive.STEP: Helper("step", True),
    Primitive.PLACE_ROW: Helper("placeRow", True),
    Primitive.PLACE_DOOR_OR_ROW: Helper("placeDoorOrRow", True),
    Primitive.WALLS: Helper("buildWalls", True),
    Primitive.PRISM: Helper("buildPrism", True),
    Primitive.PYRAMID: Helper("buildPyramid", True),
    Primitive.SPHERE: Helper("buildSphere", True),
    Primitive.CYLINDER: Helper("buildCylinder", True),
    Primitive.HERE: Helper("here"),
    Primitive.GO_TO: Helper("goTo"),
    Primitive.TABLE: Helper("listOf", gathers_from=0),
    Primitive.TABLE_OF_RANGE: Helper("listOfRange", True),
    Primitive.TABLE_JOIN: Helper("joinLists", True, 0),
    Primitive.TABLE_WITH_KEYS: Helper("withKeys", True, 1),
    Primitive.TABLE_GET: Helper("getItem", True),
    Primitive.TABLE_SET: Helper("setItem", True),
    Primitive.TABLE_SIZE: Helper("sizeOf"),
    Primitive.TABLE_ITEMS: Helper("itemsOf"),
    Primitive.COMBINATIONS: Helper("combinations", gathers_from=0),
    Primitive.RANGE_STEP: Helper("rangeStep", True),
    Primitive.IS_AMONG: Helper("isAmong", gathers_from=1),
    Primitive.PRINT_VALUES: Helper("printValues", True, 0),
    Primitive.NEW_TAG: Helper("newTag"),
    Primitive.ROBOT_FORWARD: Helper("robotForward", True),
    Primitive.ROBOT_MOVE: Helper("robotMove", True),
    Primitive.ROBOT_TURN: Helper("robotTurn", True),
    Primitive.ROBOT_SWING: Helper("robotSwing", True),
    Primitive.ROBOT_DETECT: Helper("robotDetect", True),
    Primitive.ROBOT_INSPECT: Helper("robotInspect", True),
    Primitive.ROBOT_PLACE: Helper("robotPlace", True),
    Primitive.ROBOT_COUNT: Helper("robotCount", True),
    Primitive.ROBOT_POSITION: Helper("robotPosition"),
}
_EXPECTATIONS = {
    ir.Kind.ANY: "asValue",
    ir.Kind.INTEGER: "asNumber",
    ir.Kind.BOOLEAN: "asBoolean",
    ir.Kind.STRING: "asString",
    ir.Kind.TABLE: "asList",
}
_DIVISIONS = {ir.Operator.FLOOR_DIVIDE: "floorDivide", ir.Operator.FLOOR_MODULO: "floorModulo"}

# A function has 250 registers for its locals and for the values of half-finished expressions.
_MOST_WAITING = 40
# A table constructor stores its items this many at a time.
_BATCH = 50


@dataclass(frozen=True)
class Expressions:
    storage: Storage
    helpers: Runtime
    survey: Survey
    source: Source
    # Whether an inner function might change one of this function's locals.
    shares_locals: bool = False
    # How many registers the expressions around this one are holding.
    waiting: int = 0

    def text(self, expression: ir.Expression, at_least: int = Binding.OR) -> str:
        if self.waiting > _MOST_WAITING and not isinstance(expression, ir.Constant | ir.Load):
            return f"(function() return {replace(self, waiting=0).text(expression)} end)()"
        text, binding = self._translate(expression)
        return text if binding >= at_least else f"({text})"

    def each(self, expressions: Sequence[ir.Expression]) -> list[str]:
        return [
            replace(self, waiting=self.waiting + 2 + index % _BATCH).text(expression)
            for index, expression in enumerate(expressions)
        ]

    def line(self, node: ir.Node) -> str:
        return str(self.source.line_of(node.span.start))

    def _translate(self, expression: ir.Expression) -> tuple[str, Binding]:
        match expression:
            case ir.Constant(_, value) | ir.Block(_, value):
                text = literal(value)
                return text, Binding.SIGN if text.startswith("-") else Binding.ATOM
            case ir.Load(_, variable):
                return self.storage[variable], Binding.ATOM
            case ir.Not(_, operand):
                return f"not {self.text(operand, Binding.ATOM)}", Binding.SIGN
            case ir.Negate(_, operand):
                # A second sign gets brackets, as `--` would start a comment.
                return f"-{self.text(operand, Binding.ATOM)}", Binding.SIGN
            case ir.Logic(_, connective, left, right):
                binding = Binding[connective.name]
                return self._infix(left, connective, binding, right), binding
            case ir.Compare(_, relation, left, right):
                sign = relation.replace("!", "~")
                return self._infix(left, sign, Binding.COMPARISON, right), Binding.COMPARISON
            case ir.Builtin(_, Primitive.SAME, (left, right)):
                return self._infix(left, "==", Binding.COMPARISON, right), Binding.COMPARISON
        return self.as_call(expression), Binding.ATOM

    def as_call(self, expression: ir.Expression) -> str:
        """In the one form that Lua accepts as a statement."""
        match expression:
            case ir.Expect(_, kind, operand):
                details = [*self.each([operand]), self.line(expression)]
                if isinstance(operand, ir.Load) and operand.variable not in self.survey.parameters:
                    details.append(literal(operand.variable.text))
                return self.helpers.call(_EXPECTATIONS[kind], *details)
            case ir.Arithmetic():
                return self._arithmetic(expression)
            case ir.Call():
                return self._call(expression)
            case ir.Builtin(_, primitive, arguments) if primitive in PRIMITIVES:
                name, can_fail, first = PRIMITIVES[primitive]
                values = self.each(arguments)
                if first is not None:
                    values[first:] = [braced(values[first:])]
                return self.helpers.call(name, *values, *[self.line(expression)] * can_fail)
            case ir.ForeignCall(_, library, function, arguments):
                names = literal(library), literal(function)
                given = braced(self.each(arguments))
                return self.helpers.call("callLibrary", *names, given, self.line(expression))
        return self.helpers.call("valueOf", self.text(expression))

    def _infix(self, left: ir.Expression, sign: str, binding: Binding, right: ir.Expression) -> str:
        first = self.text(left, binding)
        # Lua reads a local only after the other operand, which may have changed it by then.
        if self.shares_locals and isinstance(left, ir.Load) and makes_a_call(right):
            first = self.helpers.call("valueOf", first)
        return f"{first} {sign} {replace(self, waiting=self.waiting + 2).text(right, binding + 1)}"

    def _arithmetic(self, sum_: ir.Arithmetic) -> str:
        operands, line = (sum_.left, sum_.right), self.line(sum_)
        if sum_.operator in _DIVISIONS:
            return self.helpers.call(_DIVISIONS[sum_.operator], *self.each(operands), line)
        assert sum_.integers
        bounds = [] if sum_.integers == ir.SAFE_INTEGERS else [*map(str, sum_.integers)]
        if sum_.operator is not ir.Operator.MULTIPLY:
            result = self._infix(sum_.left, sum_.operator, Binding.SUM, sum_.right)
        elif any(0 < (known_number(each) or 0) <= 1024 for each in operands):
            # Such a product still fits in 64 bits.
            result = self._infix(sum_.left, "*", Binding.PRODUCT, sum_.right)
        else:
            return self.helpers.call("multiply", *self.each(operands), line, *bounds)
        return self.helpers.call("checked", result, line, *bounds)

    def _call(self, call: ir.Call) -> str:
        arguments = self.each(call.arguments)
        if call.function in self.survey.takes_a_table:
            arguments = [braced(arguments)]
        if self.survey.is_recursive:
            arguments.append(self.helpers.call("deeper", "depth", self.line(call)))
        if call.turn:
            # As a spare last argument, the turn comes after the real ones are worked out.
            arguments.append(self.helpers.call("turn", self.text(call.turn), self.line(call)))
        text = f"{self.storage[call.function]}({', '.join(arguments)})"
        return self.helpers.call("turnBack", text) if call.turn else text
