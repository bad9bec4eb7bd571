"""The syntax tree of Komet."""

from dataclasses import field

from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node, node


@node
class Expression(Node):
    # Matters after a range in a list, where `2` is a step but `(2)` is an element.
    is_bracketed: bool = field(default=False, init=False)


@node
class Number(Expression):
    digits: Token


@node
class String(Expression):
    quoted: Token

    @property
    def text(self) -> str:
        return self.quoted.text[1:-1]


@node
class Boolean(Expression):
    word: Token


@node
class Variable(Expression):
    name: Token


@node
class Element(Expression):
    of: Expression
    key: Expression

    is_operator = True


@node
class Call(Expression):
    name: Token
    arguments: list[Expression]


@node
class Prefixed(Expression):
    operator: Token
    operand: Expression

    is_operator = True


@node
class Binary(Expression):
    left: Expression
    operator: Token
    right: Expression

    is_operator = True


@node
class Membership(Expression):
    value: Expression
    prop: Token

    is_operator = True


@node
class Range(Expression):
    first: Expression
    last: Expression
    step: Expression | None = None

    is_operator = True


@node
class List(Expression):
    keys: list[Expression]
    parts: list[Expression]


@node
class Statement(Node):
    pass


@node
class Definition(Statement):
    name: Token
    value: Expression


@node
class Assignment(Statement):
    place: Expression
    value: Expression


@node
class CallStatement(Statement):
    call: Call


@node
class If(Statement):
    condition: Expression
    body: list[Statement]
    otherwise: list[Statement] | None


@node
class For(Statement):
    name: Token
    items: Expression
    body: list[Statement]


@node
class Forever(Statement):
    body: list[Statement]


@node
class Function(Statement):
    name: Token
    parameters: list[Token]
    body: list[Statement]


@node
class Return(Statement):
    value: Expression | None


@node
class Break(Statement):
    pass


@node
class Continue(Statement):
    pass


@node
class Rule(Node):
    condition: Expression
    body: list[Statement]


@node
class Case(Statement):
    rules: list[Rule]
    body: list[Statement]


@node
class Foreign(Statement):
    library: Token
    name: Token
    parameters: list[Token]
    changes: list[Token] | None


@node
class Prop(Statement):
    name: Token
    members: list[Token]
    joined: list[Token]


@node
class Program(Node):
    body: list[Statement]
