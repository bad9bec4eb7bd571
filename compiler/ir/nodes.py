"""The operations of the IR.

It is structured (if, loop, call, no jumps), so that code generated from it reads well. Whatever
differs between languages, such as how division rounds, is spelled out in the operation.
"""

from dataclasses import dataclass
from enum import StrEnum
from typing import NamedTuple, TypeVar, dataclass_transform

from compiler import limits
from compiler.ir.faults import Fault
from compiler.ir.primitives import Primitive
from compiler.text.source import Span

# None is "no value": what a function gives that returns nothing.
Value = int | bool | str | None
# Cells to the right, up and forward, as the builder sees it.
Offset = tuple[int, int, int]

T = TypeVar("T")


@dataclass_transform(frozen_default=True, eq_default=False)
def operation(cls: type[T]) -> type[T]:
    """A node is never changed. The type checker sees to that, as `frozen=True` is slow."""
    return dataclass(eq=False, repr=False, slots=True)(cls)


@operation
class Name:
    """A variable or function. Names compare by identity, so two may have the same text."""

    text: str
    type: str
    span: Span
    # Made up by the compiler, so the debugger does not show it.
    is_hidden: bool = False
    # Whether "no value" can be assigned to it. If not, holding that means it is unassigned.
    takes_no_value: bool = False


@operation
class Node:
    span: Span


class Operator(StrEnum):
    ADD = "+"
    SUBTRACT = "-"
    MULTIPLY = "*"
    FLOOR_DIVIDE = "floor-div"
    FLOOR_MODULO = "floor-mod"
    TRUNCATE_DIVIDE = "truncate-div"
    TRUNCATE_MODULO = "truncate-mod"


class Relation(StrEnum):
    LESS = "<"
    AT_MOST = "<="
    GREATER = ">"
    AT_LEAST = ">="
    EQUAL = "=="
    NOT_EQUAL = "!="


class Connective(StrEnum):
    AND = "and"
    OR = "or"


class Kind(StrEnum):
    """A type of value, as messages name it."""

    ANY = "a value"
    INTEGER = "a number"
    BOOLEAN = "true or false"
    STRING = "a string"
    TABLE = "a list"


class Direction(StrEnum):
    RIGHT = "right"
    LEFT = "left"
    UP = "up"
    DOWN = "down"
    FORWARD = "forward"
    BACK = "back"


# For each axis of an `Offset`, the directions in which it grows and shrinks.
AXES = (
    (Direction.RIGHT, Direction.LEFT),
    (Direction.UP, Direction.DOWN),
    (Direction.FORWARD, Direction.BACK),
)
STEPS: dict[str, Offset] = {
    Direction.RIGHT: (1, 0, 0),
    Direction.LEFT: (-1, 0, 0),
    Direction.UP: (0, 1, 0),
    Direction.DOWN: (0, -1, 0),
    Direction.FORWARD: (0, 0, 1),
    Direction.BACK: (0, 0, -1),
}


class Integers(NamedTuple):
    """The range that a result must lie in. Outside it the run fails."""

    least: int
    most: int


SAFE_INTEGERS = Integers(-limits.SAFE_INTEGER, limits.SAFE_INTEGER)
INTEGERS_32 = Integers(-(2**31), 2**31 - 1)


class Expression(Node):
    __slots__ = ()


@operation
class Constant(Expression):
    value: Value


@operation
class Block(Expression):
    """A block, by its modern id. Not a plain string, as some targets must translate it."""

    id: str
    # Such as "facing=east,half=top", for a builder that faces north. It turns with the builder.
    properties: str = ""

    @classmethod
    def of(cls, span: Span, state: str) -> "Block":
        id, _, properties = state.removesuffix("]").partition("[")
        return cls(span, id, properties)

    @property
    def state(self) -> str:
        return f"{self.id}[{self.properties}]" if self.properties else self.id


@operation
class Load(Expression):
    """Fails if the variable has never been assigned."""

    variable: Name


@operation
class Negate(Expression):
    operand: Expression


@operation
class Not(Expression):
    operand: Expression


@operation
class Expect(Expression):
    """Gives the value if it is of this kind, and fails if not.

    No other operation checks types, so a language that knows them in advance pays nothing.
    """

    kind: Kind
    operand: Expression


@operation
class Arithmetic(Expression):
    operator: Operator
    left: Expression
    right: Expression
    # None for any number of up to `limits.DIGITS` digits.
    integers: Integers | None


@operation
class Compare(Expression):
    """Compares two values of one type."""

    relation: Relation
    left: Expression
    right: Expression
    # True for two blocks. Their states do not count.
    by_id: bool = False


@operation
class Logic(Expression):
    """Gives `left` if that settles the answer. Only if not is `right` evaluated, and given."""

    connective: Connective
    left: Expression
    right: Expression
    # Takes more than booleans. Then only false and no value count as false.
    any_values: bool = False


@operation
class Fail(Expression):
    """A mistake that is only an error if the run gets here."""

    fault: Fault
    details: tuple[str, ...] = ()


@operation
class Call(Expression):
    """With `turn`, a direction, the builder faces that way until the call is over."""

    function: Name
    arguments: tuple[Expression, ...]
    turn: Expression | None = None


@operation
class Builtin(Expression):
    primitive: Primitive
    arguments: tuple[Expression, ...]


class Library(NamedTuple):
    """A file of Lua functions, and the place where the program first asks for it."""

    name: str
    text: str
    span: Span


@operation
class ForeignCall(Expression):
    library: str
    function: str
    arguments: tuple[Expression, ...]


class Statement(Node):
    __slots__ = ()


Body = tuple[Statement, ...]


@operation
class Assign(Statement):
    variable: Name
    value: Expression


@operation
class Evaluate(Statement):
    expression: Expression


@operation
class Branch(Node):
    condition: Expression
    body: Body


@operation
class If(Statement):
    """Runs the first branch whose condition holds. A thousand else-ifs are not nested."""

    branches: tuple[Branch, ...]
    otherwise: Body


@operation
class Repeat(Statement):
    """Reads `count` once. Zero or less skips the body."""

    count: Expression
    body: Body


@operation
class For(Statement):
    """Gives the variable each number from `first` to `last`. Changing it skips no round."""

    variable: Name
    first: Expression
    last: Expression
    step: Expression
    body: Body


@operation
class ForEach(Statement):
    variable: Name
    items: Expression
    body: Body


@operation
class While(Statement):
    condition: Expression
    body: Body


@operation
class Break(Statement):
    """Leaves the innermost loop of any kind."""


@operation
class Return(Statement):
    value: Expression


@operation
class Rule(Node):
    """Part of a `Watch`. If the function gives true, the whole `Watch` is left at once."""

    function: Name
    tags: tuple[Expression, ...]
    after_calls: bool


@operation
class Watch(Statement):
    """While the body runs, at any depth of calls, each `Notify` goes through these rules."""

    rules: tuple[Rule, ...]
    body: Body


@operation
class Notify(Statement):
    """Runs each open rule that has one of these tags, or `after_calls` if this is `after_call`.

    Outer watches come first. While a rule runs, the watches around it are closed.
    """

    tags: tuple[Expression, ...]
    after_call: bool


@operation
class CountSteps(Statement):
    """Stands for the rounds of a loop that a pass removed, so that the step limit still holds."""

    rounds: Expression


@operation
class Move(Statement):
    """Moves the builder through anything. A negative distance goes the other way."""

    direction: Direction
    distance: Expression


@operation
class Fill(Statement):
    """Sets a box of cells that starts at the offset `at` and grows right, up and forward.

    A side of zero or less sets nothing. The builder stays where it is.
    """

    block: Expression
    at: tuple[Expression, ...]
    size: tuple[Expression, ...]

    @staticmethod
    def one_cell(span: Span, block: Expression) -> "Fill":
        return Fill(span, block, (Constant(span, 0),) * 3, (Constant(span, 1),) * 3)


@operation
class Ink(Node):
    """One of a drawing's blocks, and the places in the source that stand for it."""

    block: Expression
    places: tuple[Span, ...]


class Patch(NamedTuple):
    """A box in a drawing, to be filled with the ink of that number."""

    ink: int
    at: Offset
    size: Offset
    span: Span


@operation
class Draw(Statement):
    """Fills a fixed list of boxes in order. The builder stays where it is."""

    inks: tuple[Ink, ...]
    patches: tuple[Patch, ...]


@operation
class Function(Node):
    """Gives no value unless it returns one. Its inner functions can use its variables."""

    name: Name
    parameters: tuple[Name, ...]
    variables: tuple[Name, ...]
    body: Body
    functions: tuple["Function", ...] = ()


@operation
class Program:
    functions: tuple[Function, ...]
    # The function that holds the top-level statements, in a language that has them.
    main: Name | None = None
    # Whether a robot stands in the builder's place.
    has_robot: bool = False
    libraries: tuple[Library, ...] = ()
    # Variables that every function can use. No two have the same text.
    globals: tuple[Name, ...] = ()


class Entry(NamedTuple):
    """A call to start with, and how it is written."""

    function: Name
    arguments: tuple[Value, ...]
    text: str
