"""Expressions as JavaScript, with brackets only where the meaning needs them."""

import json
from dataclasses import dataclass
from enum import IntEnum, auto

from compiler.ir import nodes as ir
from compiler.ir.building import known_number
from compiler.ir.primitives import Primitive
from compiler.targets.codegen.identifiers import Scope
from compiler.targets.codegen.runtime import Runtime
from compiler.targets.codegen.unsupported import unsupported
from compiler.targets.scriptcraft.palette import Palette
from compiler.text.source import Source


class Precedence(IntEnum):
    """JavaScript's operator precedence, lowest first."""

    OR = auto()
    AND = auto()
    EQUALITY = auto()
    ORDER = auto()
    SUM = auto()
    PRODUCT = auto()
    SIGN = auto()
    ATOM = auto()


_INFIX: dict[ir.Operator | ir.Relation | ir.Connective, tuple[str, Precedence]] = {
    ir.Connective.OR: ("||", Precedence.OR),
    ir.Connective.AND: ("&&", Precedence.AND),
    ir.Relation.EQUAL: ("===", Precedence.EQUALITY),
    ir.Relation.NOT_EQUAL: ("!==", Precedence.EQUALITY),
    ir.Relation.LESS: ("<", Precedence.ORDER),
    ir.Relation.AT_MOST: ("<=", Precedence.ORDER),
    ir.Relation.GREATER: (">", Precedence.ORDER),
    ir.Relation.AT_LEAST: (">=", Precedence.ORDER),
    ir.Operator.ADD: ("+", Precedence.SUM),
    ir.Operator.SUBTRACT: ("-", Precedence.SUM),
    ir.Operator.MULTIPLY: ("*", Precedence.PRODUCT),
}

_SHAPES = {
    Primitive.WALLS: "buildWalls",
    Primitive.PRISM: "buildPrism",
    Primitive.PYRAMID: "buildPyramid",
    Primitive.SPHERE: "buildSphere",
    Primitive.CYLINDER: "buildCylinder",
}


def literal(value: ir.Value) -> str:
    """A value as JavaScript. It is always one line of ASCII, so it is safe in a comment too."""
    text = json.dumps(value)
    if isinstance(value, str) and not set(value) & set("'\""):
        return f"'{text[1:-1]}'"
    return text


@dataclass(frozen=True)
class Expressions:
    scope: Scope
    palette: Palette
    runtime: Runtime
    source: Source

    def text(self, expression: ir.Expression, at_least: int = Precedence.OR) -> str:
        """The JavaScript, in brackets if its precedence is lower than `at_least`."""
        text, precedence = self._translate(expression)
        return text if precedence >= at_least else f"({text})"

    def _translate(self, expression: ir.Expression) -> tuple[str, Precedence]:
        match expression:
            case ir.Constant(_, value):
                text = literal(value)
                return text, Precedence.SIGN if text.startswith("-") else Precedence.ATOM
            case ir.Block():
                return self.palette.expression(expression.state), Precedence.ATOM
            case ir.Load(_, variable):
                return self.scope[variable], Precedence.ATOM
            case ir.Not(_, operand):
                return f"!{self.text(operand, Precedence.ATOM)}", Precedence.SIGN
            case ir.Negate(_, operand):
                # A second sign gets brackets, as `--n` would change n.
                return f"-{self.text(operand, Precedence.ATOM)}", Precedence.SIGN
            case ir.Call(_, function, arguments, None):
                values = ", ".join(["drone", *map(self.text, arguments)])
                return f"{self.scope[function]}({values})", Precedence.ATOM
            case ir.Builtin(_, primitive, arguments) if primitive in _SHAPES:
                texts = map(self.text, arguments)
                return self.runtime.call(_SHAPES[primitive], "drone", *texts), Precedence.ATOM
            case ir.Arithmetic(operator=ir.Operator.FLOOR_DIVIDE | ir.Operator.FLOOR_MODULO):
                return self._division(expression), Precedence.ATOM
            case ir.Compare(by_id=True):
                pass  # Here a block is a number and a meta, from which its id is hard to tell.
            case (
                ir.Arithmetic(_, operator, left, right)
                | ir.Compare(_, operator, left, right)
                | ir.Logic(_, operator, left, right)
            ) if operator in _INFIX:
                return self._infix(left, *_INFIX[operator], right), _INFIX[operator][1]
        raise unsupported(expression, "JavaScript")

    def _infix(
        self, left: ir.Expression, sign: str, precedence: Precedence, right: ir.Expression
    ) -> str:
        return f"{self.text(left, precedence)} {sign} {self.text(right, precedence + 1)}"

    def _division(self, division: ir.Arithmetic) -> str:
        left, right = division.left, division.right
        wants_quotient = division.operator is ir.Operator.FLOOR_DIVIDE
        if wants_quotient and known_number(right) not in (None, 0):
            return f"Math.floor({self._infix(left, '/', Precedence.PRODUCT, right)})"
        line = self.source.line_of(division.span.start)
        function = "floorDiv" if wants_quotient else "floorMod"
        return self.runtime.call(function, self.text(left), self.text(right), str(line))
