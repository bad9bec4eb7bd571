"""Expressions as Lua, with brackets only where the meaning needs them."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum, auto
from typing import NamedTuple

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.ir.primitives import Primitive
from compiler.targets.codegen.runtime import Runtime
from compiler.targets.codegen.unsupported import unsupported
from compiler.targets.lua.analysis import ProgramAnalysis, makes_a_call
from compiler.targets.lua.storage import Storage
from compiler.targets.lua.syntax import braced, literal
from compiler.text.source import Source


class Precedence(IntEnum):
    """Lua's operator precedence, lowest first."""

    OR = auto()
    AND = auto()
    COMPARISON = auto()
    SUM = auto()
    PRODUCT = auto()
    SIGN = auto()
    ATOM = auto()


class Helper(NamedTuple):
    """The function of the runtime that carries out a primitive."""

    name: str
    # A helper that can fail gets the source line as its last argument, for the error message.
    can_fail: bool = False
    # The arguments from this index on are packed in one table, as a call can take only about 250.
    packs_from: int | None = None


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
    Primitive.TABLE: Helper("listOf", packs_from=0),
    Primitive.TABLE_OF_RANGE: Helper("listOfRange", True),
    Primitive.TABLE_JOIN: Helper("joinLists", True, 0),
    Primitive.TABLE_WITH_KEYS: Helper("withKeys", True, 1),
    Primitive.TABLE_GET: Helper("getItem", True),
    Primitive.TABLE_SET: Helper("setItem", True),
    Primitive.TABLE_SIZE: Helper("sizeOf"),
    Primitive.TABLE_ITEMS: Helper("itemsOf"),
    Primitive.COMBINATIONS: Helper("combinations", packs_from=0),
    Primitive.RANGE_STEP: Helper("rangeStep", True),
    Primitive.IS_AMONG: Helper("isAmong", packs_from=1),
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
_TYPE_CHECKS = {
    ir.Kind.ANY: "asValue",
    ir.Kind.INTEGER: "asNumber",
    ir.Kind.BOOLEAN: "asBoolean",
    ir.Kind.STRING: "asString",
    ir.Kind.TABLE: "asList",
}
_INFIX_OPERATORS = {ir.Operator.ADD, ir.Operator.SUBTRACT, ir.Operator.MULTIPLY}
_DIVISIONS = {ir.Operator.FLOOR_DIVIDE: "floorDivide", ir.Operator.FLOOR_MODULO: "floorModulo"}

# A Lua function has 250 registers, for its locals and for intermediate values: in `a + (b + c)`,
# a register holds `a` while `b + c` is computed. An expression that would need more registers
# than this is moved into a function of its own, which has new registers.
_MOST_REGISTERS = 40
# Lua keeps up to this many items of `{a, b, c}` in registers before it stores them in the table.
_TABLE_BATCH = 50


@dataclass(frozen=True)
class Expressions:
    storage: Storage
    runtime: Runtime
    analysis: ProgramAnalysis
    source: Source
    # Whether an inner function might change one of this function's locals.
    shares_locals: bool = False
    # An estimate of how many registers the expressions around this one use.
    registers: int = 0

    def text(self, expression: ir.Expression, at_least: int = Precedence.OR) -> str:
        """The Lua for an expression, in brackets if its precedence is lower than `at_least`."""
        if self.registers > _MOST_REGISTERS and not isinstance(expression, ir.Constant | ir.Load):
            return f"(function() return {replace(self, registers=0).text(expression)} end)()"
        text, precedence = self._translate(expression)
        return text if precedence >= at_least else f"({text})"

    def each(self, expressions: Sequence[ir.Expression]) -> list[str]:
        return [
            replace(self, registers=self.registers + 2 + index % _TABLE_BATCH).text(expression)
            for index, expression in enumerate(expressions)
        ]

    def line(self, node: ir.Node) -> str:
        return str(self.source.line_of(node.span.start))

    def _translate(self, expression: ir.Expression) -> tuple[str, Precedence]:
        match expression:
            # In Lua a block is only its id, as neither a turtle nor a robot can give it a state.
            case ir.Constant(_, value) | ir.Block(_, value):
                text = literal(value)
                return text, Precedence.SIGN if text.startswith("-") else Precedence.ATOM
            case ir.Load(_, variable):
                return self.storage[variable], Precedence.ATOM
            case ir.Not(_, operand):
                return f"not {self.text(operand, Precedence.ATOM)}", Precedence.SIGN
            case ir.Negate(_, operand):
                # A second sign gets brackets, as `--` would start a comment.
                return f"-{self.text(operand, Precedence.ATOM)}", Precedence.SIGN
            case ir.Logic(_, connective, left, right):
                precedence = Precedence[connective.name]
                return self._infix(left, connective, precedence, right), precedence
            case ir.Compare(_, relation, left, right):
                sign = relation.replace("!", "~")
                return self._infix(left, sign, Precedence.COMPARISON, right), Precedence.COMPARISON
            case ir.Builtin(_, Primitive.SAME, (left, right)):
                return self._infix(left, "==", Precedence.COMPARISON, right), Precedence.COMPARISON
        return self.as_call(expression), Precedence.ATOM

    def as_call(self, expression: ir.Expression) -> str:
        """The expression as a function call, the only expression that can be a Lua statement."""
        match expression:
            case ir.Expect(_, kind, operand):
                details = [*self.each([operand]), self.line(expression)]
                if (
                    isinstance(operand, ir.Load)
                    and operand.variable not in self.analysis.parameters
                ):
                    details.append(literal(operand.variable.text))
                return self.runtime.call(_TYPE_CHECKS[kind], *details)
            case ir.Arithmetic():
                return self._arithmetic(expression)
            case ir.Call():
                return self._call(expression)
            case ir.Builtin(_, primitive, arguments) if primitive in PRIMITIVES:
                name, can_fail, packs_from = PRIMITIVES[primitive]
                values = self.each(arguments)
                if packs_from is not None:
                    values[packs_from:] = [braced(values[packs_from:])]
                if can_fail:
                    values.append(self.line(expression))
                return self.runtime.call(name, *values)
            case ir.ForeignCall(_, library, function, arguments):
                names = literal(library), literal(function)
                given = braced(self.each(arguments))
                return self.runtime.call("callLibrary", *names, given, self.line(expression))
            case ir.Builtin(_, Primitive.SAME):
                pass  # It is written with `==`.
            case ir.Builtin() | ir.Fail():
                raise unsupported(expression, "Lua")
        return self.runtime.call("valueOf", self.text(expression))

    def _infix(
        self, left: ir.Expression, sign: str, precedence: Precedence, right: ir.Expression
    ) -> str:
        first = self.text(left, precedence)
        # In `n + bump()`, Lua reads the local `n` after the call, which may have changed it.
        # `valueOf(n) + bump()` reads it before the call, as the IR requires.
        if self.shares_locals and isinstance(left, ir.Load) and makes_a_call(right):
            first = self.runtime.call("valueOf", first)
        second = replace(self, registers=self.registers + 2).text(right, precedence + 1)
        return f"{first} {sign} {second}"

    def _arithmetic(self, operation: ir.Arithmetic) -> str:
        left, right, line = operation.left, operation.right, self.line(operation)
        operands = left, right
        if operation.operator in _DIVISIONS:
            return self.runtime.call(_DIVISIONS[operation.operator], *self.each(operands), line)
        if operation.operator not in _INFIX_OPERATORS or operation.integers is None:
            raise unsupported(operation, "Lua")
        bounds = [] if operation.integers == ir.SAFE_INTEGERS else [*map(str, operation.integers)]
        if operation.operator is not ir.Operator.MULTIPLY:
            result = self._infix(left, operation.operator, Precedence.SUM, right)
        elif any(0 < (known_number(each) or 0) <= 1024 for each in operands):
            # A safe integer has 53 bits, so this product fits in 64 bits and can be checked later.
            result = self._infix(left, "*", Precedence.PRODUCT, right)
        else:
            return self.runtime.call("multiply", *self.each(operands), line, *bounds)
        return self.runtime.call("checked", result, line, *bounds)

    def _call(self, call: ir.Call) -> str:
        arguments = self.each(call.arguments)
        if call.function in self.analysis.takes_a_table:
            arguments = [braced(arguments)]
        if self.analysis.is_recursive:
            arguments.append(self.runtime.call("deeper", "depth", self.line(call)))
        if call.turn:
            # The builder must turn after the arguments are evaluated and before the function runs.
            # So `turn(...)` is passed as an extra last argument, which the function ignores.
            arguments.append(self.runtime.call("turn", self.text(call.turn), self.line(call)))
        text = f"{self.storage[call.function]}({', '.join(arguments)})"
        return self.runtime.call("turnBack", text) if call.turn else text
