"""The syntax tree of ML8."""

from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node, node


@node
class Expression(Node):
    pass


@node
class Number(Expression):
    digits: Token


@node
class Boolean(Expression):
    word: Token


@node
class Material(Expression):
    quoted: Token

    @property
    def name(self) -> str:
        return self.quoted.text[1:-1]


@node
class Direction(Expression):
    word: Token


@node
class Variable(Expression):
    """A variable, or a material without its quotes: only the checker can tell."""

    name: Token


@node
class Bracketed(Expression):
    inner: Expression


@node
class Call(Expression):
    name: Token
    arguments: list[Expression]
    turn: Expression | None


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
    value: Expression | None


@node
class Assignment(Statement):
    name: Token
    value: Expression


@node
class CallStatement(Statement):
    call: Call


@node
class Place(Statement):
    operands: list[Expression]


@node
class Step(Statement):
    operands: list[Expression]


@node
class Do(Statement):
    count: Expression
    counter: Token | None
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
class Return(Statement):
    value: Expression | None


@node
class Origin(Statement):
    pass


@node
class Parameter(Node):
    type: Token
    name: Token


@node
class Function(Node):
    type: Token | None
    name: Token
    parameters: list[Parameter]
    body: list[Statement]


@node
class Program(Node):
    functions: list[Function]
