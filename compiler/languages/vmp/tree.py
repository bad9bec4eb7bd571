"""The syntax tree of VMP."""

from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node, node


@node
class Expression(Node):
    pass


@node
class Number(Expression):
    digits: Token


@node
class Variable(Expression):
    """A variable, or the name of a block: only the checker can tell."""

    name: Token


@node
class BlockWithStates(Expression):
    """Such as `OAK_LOG[axis=x]`."""

    name: Token
    states: Token


@node
class Negation(Expression):
    operand: Expression

    is_operator = True


@node
class Binary(Expression):
    left: Expression
    operator: Token
    right: Expression

    is_operator = True


@node
class Statement(Node):
    pass


@node
class Declaration(Statement):
    type: Token
    name: Token
    value: Expression


@node
class Assignment(Statement):
    name: Token
    value: Expression


@node
class Call(Statement):
    name: Token
    arguments: list[Expression]


@node
class Move(Statement):
    direction: Token
    distance: Expression


@node
class Repeat(Statement):
    count: Expression
    body: list[Statement]


@node
class Branch(Node):
    condition: Expression
    body: list[Statement]


@node
class If(Statement):
    branches: list[Branch]
    otherwise: list[Statement] | None


@node
class Build(Statement):
    block: Variable | BlockWithStates


@node
class Row(Node):
    cells: Token


@node
class Drawing(Statement):
    scale: Token | None
    orientation: Token
    rows: list[Row]


@node
class Parameter(Node):
    name: Token


@node
class Function(Node):
    name: Token
    parameters: list[Parameter]
    body: list[Statement]


@node
class Program(Node):
    functions: list[Function]
