"""The syntax tree of Gameparser."""

import re
from dataclasses import field

from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node, node

COMPARISONS = ("<", "<=", ">", ">=", "==", "!=")
CONNECTIVES = ("and", "or")

_ESCAPES = {r"\n": "\n", r"\t": "\t", r"\"": '"'}


@node
class Statement(Node):
    pass


@node
class Expression(Statement):
    is_bracketed: bool = field(default=False, init=False)


@node
class Number(Expression):
    digits: Token


@node
class String(Expression):
    quoted: Token

    @property
    def text(self) -> str:
        return re.sub(r"\\.", lambda pair: _ESCAPES.get(pair[0], pair[0]), self.quoted.text[1:-1])


@node
class Boolean(Expression):
    word: Token


@node
class Variable(Expression):
    """The name of a global begins with its `$`."""

    name: Token


@node
class Element(Expression):
    of: Expression
    index: Expression

    is_operator = True


@node
class Field(Expression):
    of: Expression
    name: Token

    is_operator = True


@node
class Call(Expression):
    name: Token
    arguments: list[Expression]


@node
class MethodCall(Expression):
    of: Expression
    name: Token
    arguments: list[Expression]

    is_operator = True


@node
class List(Expression):
    elements: list[Expression]


@node
class Range(Expression):
    first: Expression
    dots: Token
    last: Expression

    is_operator = True


@node
class Signed(Expression):
    sign: Token
    operand: Expression

    is_operator = True


@node
class Not(Expression):
    operand: Expression

    is_operator = True


@node
class Binary(Expression):
    left: Expression
    operator: Token
    right: Expression

    is_operator = True


@node
class Assignment(Statement):
    target: Expression
    value: Expression


@node
class Branch(Node):
    condition: Expression
    body: list[Statement]


@node
class If(Statement):
    branches: list[Branch]
    otherwise: list[Statement] | None


@node
class Case(Node):
    value: Expression
    body: list[Statement]


@node
class Switch(Statement):
    subject: Expression
    cases: list[Case]


@node
class While(Statement):
    condition: Expression
    body: list[Statement]


@node
class For(Statement):
    name: Token
    items: Expression
    body: list[Statement]


@node
class Break(Statement):
    pass


@node
class Init(Node):
    parameters: list[Token]
    body: list[Statement]


@node
class Definition(Statement):
    name: Token


@node
class Function(Definition):
    parameters: list[Token]
    body: list[Statement]


@node
class Prop(Definition):
    init: Init


@node
class Event(Definition):
    init: Init | None
    run: list[Statement]


@node
class Program(Node):
    body: list[Statement]
