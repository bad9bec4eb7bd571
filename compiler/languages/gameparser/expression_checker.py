"""Checks Gameparser's expressions.

A half-written game has to play as far as it goes. So an unknown name or a wrong number of
arguments is only a warning here, and the expression is marked to fail when it is reached.
"""

from dataclasses import replace

from compiler import limits
from compiler.checking.checker import Checker, wrong_argument_count
from compiler.checking.symbols import Symbol
from compiler.ir import faults
from compiler.languages.gameparser import tree
from compiler.languages.gameparser.analysis import (
    BUILT_IN_FUNCTION,
    EVENT,
    FUNCTION,
    PROP,
    GameAnalysis,
)
from compiler.languages.gameparser.library import METHODS, Signature
from compiler.parsing.tokens import Token
from compiler.parsing.tree import Node
from compiler.text.diagnostics import Diagnostic, Fix, error, warning
from compiler.text.picture_files import find_picture
from compiler.text.source import Source, Span
from compiler.text.wording import did_you_mean, nearest, shorten

_HOW_TO_DEFINE = {
    FUNCTION: "Define it with def NAME() { ... }",
    EVENT: "Define it with event NAME { run { ... } }",
    PROP: "Define it with prop NAME { init() { ... } }",
    "": "Give it a value first. Only $globals are shared between events and functions.",
}
_HOW_TO_USE = {
    FUNCTION: "NAME is a function. Call it with brackets: NAME(...)",
    EVENT: "NAME is an event. Go there with load(NAME)",
    PROP: "NAME is a prop. Make an object with NAME.new(...)",
}
_FOREIGN_WORDS = {
    "return": "There is no return: a function gives the value of its last statement.",
    "print": "Print with write(...).",
    "puts": "Print with write(...).",
    "input": "Ask with read(...).",
    "len": "A length is written after the value, as in items.len",
}


class ExpressionChecker(Checker):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.analysis = GameAnalysis(self.symbols.root, self.bindings, self.diagnostics)
        self.analysis.picture_folder = str(source.folder / "images") if source.folder else None
        self.signatures: dict[Symbol, Signature] = {}
        # The loads in the code at hand, and the functions and props that it calls, in order.
        self.exits: list[tree.Call | Symbol] = []

    def expression(self, expression: tree.Expression) -> None:
        match expression:
            case tree.Number(digits):
                if len(digits.text.lstrip("0")) > limits.DIGITS:
                    message = f"This number is too long: the limit is {limits.DIGITS:,} digits."
                    self.report(error("number-too-big", message, digits.span))
            case tree.Variable(name):
                self._resolve(expression, name, "")
            case tree.Call():
                self._call(expression)
            case tree.MethodCall():
                self._method_call(expression)
            case tree.Binary(left, _, right):
                self._grouping(expression)
                self._each([left, right])
            case _:
                for _, child in expression.children():
                    assert isinstance(child, tree.Expression)
                    self.expression(child)

    def doom(self, node: Node, problem: Diagnostic) -> None:
        self.analysis.doomed[node] = replace(problem, severity="warning")
        self.report(self.analysis.doomed[node])

    def _each(self, expressions: list[tree.Expression]) -> None:
        for expression in expressions:
            self.expression(expression)

    def _grouping(self, binary: tree.Binary) -> None:
        left, operator = binary.left, binary.operator
        if not isinstance(left, tree.Binary) or left.is_bracketed:
            return
        if operator.text in tree.COMPARISONS and left.operator.text in tree.COMPARISONS:
            message = "Only two values can be compared at a time."
            hint = "Join two comparisons with and, as in a < b and b < c."
            self.report(error("chained-comparison", message, operator.span, hint))
        elif (left.operator.text, operator.text) == ("or", "and"):
            message = "This goes from left to right, so the 'or' is worked out before the 'and'."
            hint = "Add brackets to show what you mean: (a or b) and c, or a or (b and c)."
            fix = Fix("Add brackets", left.span, f"({self.source[left.span]})")
            self.report(warning("mixed-and-or", message, operator.span, hint, fix))

    def _call(self, call: tree.Call) -> None:
        arguments = call.arguments
        if symbol := self._resolve(call, call.name, FUNCTION):
            self._count(call, call.name, self.signatures[symbol], arguments)
            if symbol.kind != BUILT_IN_FUNCTION:
                self.exits.append(symbol)
            elif symbol.name == "load" and arguments:
                self._load(call)
                arguments = arguments[1:]
        self._each(arguments)

    def _load(self, call: tree.Call) -> None:
        match call.arguments[0]:
            case tree.Variable(name):
                self._resolve(call, name, EVENT)
                self.exits.append(call)
            case other:
                guess = other.text if isinstance(other, tree.String) else ""
                known = guess if self.symbols.find(guess, EVENT) else None
                hint, fix = did_you_mean(known, other.span, "Write it bare, as in load(cave).")
                message = "load needs the name of an event."
                self.doom(call, warning("unknown-name", message, other.span, hint, fix))
        picture = call.arguments[-1]
        if len(call.arguments) != 2 or not isinstance(picture, tree.String):
            return
        if not find_picture(self.analysis.picture_folder, picture.text):
            code, message, advice = faults.MISSING_PICTURE
            self.report(warning(code, message % shorten(picture.text), picture.span, advice))
            self.analysis.missing_pictures.add(picture)

    def _method_call(self, call: tree.MethodCall) -> None:
        name = call.name
        if name.text == "new" and isinstance(call.of, tree.Variable):
            if prop := self._resolve(call, call.of.name, PROP):
                self._count(call, call.of.name, self.signatures[prop], call.arguments)
                self.exits.append(prop)
        elif name.text.lower() == "new" and self._is_prop(call.of):
            self.doom(call, _unknown_method(call))
        else:
            self.expression(call.of)
            if name.text in METHODS:
                self._count(call, name, METHODS[name.text], call.arguments)
            else:
                self.doom(call, _unknown_method(call))
        self._each(call.arguments)

    def _is_prop(self, named: tree.Expression) -> bool:
        return isinstance(named, tree.Variable) and bool(self.symbols.find(named.name.text, PROP))

    def _count(
        self, call: Node, name: Token, signature: Signature, arguments: list[tree.Expression]
    ) -> None:
        if not signature.takes(len(arguments)):
            too_few = len(arguments) < len(signature.parameters) and signature.last_is_optional
            wanted = signature.parameters[:-1] if too_few else signature.parameters
            self.doom(call, wrong_argument_count(name.text, wanted, len(arguments), name.span))

    def _resolve(self, user: Node, name: Token, namespace: str) -> Symbol | None:
        if symbol := self.find(name, namespace):
            return symbol
        advice = _FOREIGN_WORDS.get(name.text) or self._other_meaning(name.text)
        guess = None
        if advice is None and self._worth_suggesting():
            guess = nearest(name.text, (each.name for each in self.symbols.visible(namespace)))
        if not name.text.islower() and name.text.lower() in ("true", "false", "break", "not"):
            guess = name.text.lower()
        advice = advice or _HOW_TO_DEFINE[namespace].replace("NAME", shorten(name.text))
        hint, fix = did_you_mean(guess, name.span, advice)
        what = "an event" if namespace == EVENT else f"a {namespace or 'variable'}"
        code = "unknown-function" if namespace == FUNCTION else "unknown-name"
        message = f"I don't know {what} called {shorten(name.text)}."
        self.doom(user, warning(code, message, name.span, hint, fix))
        return None

    def _other_meaning(self, name: str) -> str | None:
        """How to use a name that is known, but as another kind of thing."""
        for kind, how in _HOW_TO_USE.items():
            if self.symbols.find(name, kind):
                return how.replace("NAME", shorten(name))
        return None


def _unknown_method(call: tree.MethodCall) -> Diagnostic:
    name = call.name
    if name.text == "len":
        fix = Fix("Remove the brackets", Span(name.span.end, call.span.end), "")
        return warning("unknown-function", "len takes no brackets.", name.span, "Write .len", fix)
    advice = "A list has append, insert and remove, and the name of a prop has new."
    known = ["new"] if name.text in ("New", "NEW") else METHODS
    hint, guess = did_you_mean(nearest(name.text, known), name.span, advice)
    message = f"I don't know a method called {shorten(name.text)} here."
    return warning("unknown-function", message, name.span, hint, guess)
