"""The syntax tree of MOCCA."""

import re

from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node, node

_STRING = re.compile(r"string(?:\W|comment\b.*?\bendcomment\b)+?begin\b(.*)end", re.DOTALL)


@node
class Expression(Node):
    pass


@node
class Number(Expression):
    digits: Token


@node
class String(Expression):
    phrase: Token

    @property
    def text(self) -> str:
        """What stands between `string begin` and `end`, trimmed."""
        found = _STRING.fullmatch(self.phrase.text)
        return found[1].strip().replace("\r\n", "\n") if found else ""


@node
class Variable(Expression):
    name: Token


@node
class Call(Expression):
    name: Token
    arguments: list[Expression]


@node
class Binary(Expression):
    """All that came before, an operator, and one more value."""

    left: Expression
    operator: Token
    right: Expression

    is_operator = True


@node
class Command(Node):
    pass


@node
class Block(Command):
    commands: list[Command]


@node
class Assignment(Command):
    name: Token
    word: Token
    value: Expression


@node
class CallCommand(Command):
    call: Call


@node
class Return(Command):
    value: Expression


@node
class Print(Command):
    value: Expression


@node
class If(Command):
    condition: Expression
    body: Block


@node
class While(Command):
    condition: Expression
    body: Block


@node
class Declaration(Node):
    name: Token


@node
class VariableDeclaration(Declaration):
    pass


@node
class Function(Declaration):
    parameters: list[Token]
    body: Block


@node
class Let(Command):
    declarations: list[Declaration]
    commands: list[Command]


@node
class OpenLet(Let):
    """A `let` whose `in` has no `begin`."""


@node
class Program(Node):
    declarations: list[Declaration]
    body: Block
