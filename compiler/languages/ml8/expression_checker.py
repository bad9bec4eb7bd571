"""Works out the type of each ML8 expression, and checks it against the type that is wanted."""

from bisect import bisect_left
from collections.abc import Iterable
from contextlib import nullcontext
from functools import cached_property
from itertools import chain

from compiler import limits
from compiler.blocks import suggest_block
from compiler.blocks.written_states import name_in
from compiler.checking.checker import Checker
from compiler.checking.symbols import Symbol
from compiler.languages.ml8 import tree
from compiler.languages.ml8.analysis import Ml8Analysis
from compiler.languages.ml8.syntax import GRAMMAR
from compiler.languages.ml8.values import ALIASES, DIRECTIONS, NOUNS, TYPES, Type, find_material
from compiler.parsing.lexer import tokenize
from compiler.parsing.tokens import COMMENT, Token
from compiler.text.diagnostics import Fix, change_to, error, warning
from compiler.text.source import Source, Span, Swatch
from compiler.text.wording import quoted, shorten

FUNCTIONS = "functions"
_ARITHMETIC = ("+", "-", "*", "/")
_CONNECTIVES = ("&", "|")
_EQUALITIES = ("==", "!=")
_WORDS = {Type.GO: DIRECTIONS, Type.BOOL: ["true", "false"]}


def result_type(function: tree.Function) -> Type:
    return TYPES[function.type.text] if function.type else Type.VOID


def unbracketed(expression: tree.Expression) -> tree.Expression:
    while isinstance(expression, tree.Bracketed):
        expression = expression.inner
    return expression


class ExpressionChecker(Checker):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.analysis = Ml8Analysis(self.symbols.root, self.bindings, self.diagnostics)
        self.functions: dict[Symbol, tree.Function] = {}

    def type_of(self, expression: tree.Expression) -> Type | None:
        """The type, told from the outermost node and without a complaint. None if unknown."""
        match unbracketed(expression):
            case tree.Variable() as variable:
                if symbol := self.symbols.find(variable.name.text):
                    return self.type_held_by(symbol)
                return Type.BLOCK if find_material(variable.name.text) else None
            case tree.Number() | tree.Negation():
                return Type.INT
            case tree.Material():
                return Type.BLOCK
            case tree.Direction():
                return Type.GO
            case tree.Binary(_, operator, _) if operator.text in _ARITHMETIC:
                return Type.INT
            case tree.Call(name):
                symbol = self.symbols.find(name.text, FUNCTIONS)
                return result_type(self.functions[symbol]) if symbol else None
        return Type.BOOL

    @staticmethod
    def type_held_by(variable: Symbol) -> Type | None:
        """A void variable is reported where it is declared, and then fits anywhere."""
        return None if variable.type == Type.VOID else TYPES[variable.type]

    def expect(
        self, wanted: Type | None, expression: tree.Expression, why: str | None = None
    ) -> None:
        """Check an expression and all that is in it. None accepts any type."""
        match expression:
            case tree.Bracketed(inner):
                self.expect(wanted, inner, why)
                return
            case tree.Number(digits):
                if (value := self.whole_number(digits, limits.SAFE_INTEGER)) is not None:
                    self.analysis.numbers[expression] = value
            case tree.Material() if wanted in (Type.BLOCK, None):
                self._material(expression, expression.name)
            case tree.Variable(name) if not self.find(name):
                self._undeclared(expression, wanted)
                return
            case tree.Call():
                self.call(expression)
            case tree.Negation(operand):
                self.expect(Type.INT, operand)
            case tree.Binary():
                self._binary(expression)
        found = self.type_of(expression)
        self.symbols.note_type(expression.span, found)
        if wanted and found and found is not wanted:
            self._report_mismatch(wanted, found, expression, why)

    def call(self, call: tree.Call) -> None:
        name = call.name
        symbol = self.find(name, FUNCTIONS)
        if symbol is None:
            hint = f"To make one, write: function {shorten(name.text)} ... endfunction"
            self.report_unknown(name, "function", hint, (each.name for each in self.functions))
        parameters = self.functions[symbol].parameters if symbol else []
        written = [f"{each.type.text} {each.name.text}" for each in parameters]
        if symbol and self.check_argument_count(name, written, len(call.arguments)):
            for parameter, argument in zip(parameters, call.arguments, strict=True):
                wanted = TYPES[parameter.type.text]
                why = f"{name.text} needs {NOUNS[wanted]} for {parameter.name.text}."
                self.expect(None if wanted is Type.VOID else wanted, argument, why)
        else:
            for argument in call.arguments:
                self.expect(None, argument)
        turn = self.analysis.turn_of(call)
        if turn and not self.runs_on_into(turn, Type.GO):
            self.expect(Type.GO, turn, f"Values go in brackets: call {name.text}(...)")
            self.expect_level(turn, "A call cannot be turned")

    def expect_level(self, direction: tree.Expression, complaint: str) -> None:
        match unbracketed(direction):
            case tree.Direction(word) if word.text in ("up", "down"):
                hint = "Use forward, back, left or right."
                self.report(error("bad-direction", f"{complaint} {word.text}.", word.span, hint))

    def runs_on_into(self, last: tree.Expression, *fitting: Type) -> bool:
        """Report a missing full stop if `last` is really the next line's call statement.

        The parser cannot see this one: `step up` and then `call f.` reads as one sentence.
        """
        if not isinstance(last, tree.Call) or self.type_of(last) in (*fitting, None):
            return False
        line_start = self.source.offset_of(self.source.line_of(last.span.start))
        if self.source[Span(line_start, last.span.start)].strip():
            return False
        before = self._word_before(last.span.start)
        message = f"I expected a full stop (.) after '{shorten(before.text)}'."
        fix = Fix("Add .", Span(before.span.end, before.span.end), ".")
        self.report(error("missing-symbol", message, before.span, "Add . there.", fix))
        self.call(last)
        return True

    def _word_before(self, offset: int) -> Token:
        return self._words[bisect_left(self._words, offset, key=lambda word: word.span.start) - 1]

    @cached_property
    def _words(self) -> list[Token]:
        return [token for token in tokenize(self.source.text, GRAMMAR) if token.kind != COMMENT]

    def report_unknown_variable(self, name: Token, wanted: Type | None) -> None:
        words = [*_WORDS.get(wanted, [])] if wanted else []
        if wanted is Type.BLOCK and self._worth_suggesting():
            words += [quoted(block) for block in (suggest_block(name.text), *ALIASES) if block]
        known: Iterable[str] = chain(words, (symbol.name for symbol in self.symbols.visible()))
        hint = f"Declare it first: {wanted or Type.INT} {shorten(name.text)}."
        if self.symbols.find(name.text, FUNCTIONS):
            known, hint = [], f"To use the function, write: call {shorten(name.text)}"
        self.report_unknown(name, "variable", hint, known)

    def _undeclared(self, variable: tree.Variable, wanted: Type | None) -> None:
        name = variable.name
        if wanted in (Type.BLOCK, None) and find_material(name.text):
            fix = change_to(quoted(name.text), name.span)
            message, hint = "A material is written in quotes.", f"Write {fix.replacement}."
            self.report(warning("unquoted-material", message, name.span, hint, fix))
            self._material(variable, name.text)
        else:
            self.report_unknown_variable(name, wanted)

    def _material(self, expression: tree.Expression, text: str) -> None:
        span = expression.span
        if block := find_material(name_in(text)):
            self.analysis.materials[expression] = self.check_states(block, text, span)
            self.analysis.swatches.append(Swatch(span, block))
        else:
            self.report_unknown_block(text or '""', span, quoted, ALIASES)

    def _binary(self, binary: tree.Binary) -> None:
        left, operator, right = binary.left, binary.operator.text, binary.right
        if operator in _EQUALITIES:
            # A name on its own may be an undeclared one, so the other side knows better.
            sides = (right, left) if self._is_undeclared(left) else (left, right)
            types = (self.type_of(side) for side in sides)
            wanted = next((each for each in types if each not in (None, Type.VOID)), None)
            if wanted is None and Type.VOID in map(self.type_of, sides):
                wanted = Type.INT
            if wanted is Type.BLOCK:
                self.analysis.block_comparisons.add(binary)
            why = f"Both sides of {operator} have to be of one type."
        else:
            wanted = Type.BOOL if operator in _CONNECTIVES else Type.INT
            why = None
        self.expect(wanted, left, why)
        with self.guarded() if operator in _CONNECTIVES else nullcontext():
            self.expect(wanted, right, why)
        if operator == "/" and self.analysis.numbers.get(unbracketed(right)) == 0:
            self.report_division_by_zero(right.span)
        if isinstance(left, tree.Binary) and {left.operator.text, operator} == {*_CONNECTIVES}:
            message = "& and | are mixed here. They are worked out from left to right."
            fix = Fix("Add brackets", left.span, f"({self.source[left.span]})")
            hint = "Add brackets to show what you mean."
            self.report(warning("mixed-and-or", message, binary.operator.span, hint, fix))

    def _is_undeclared(self, expression: tree.Expression) -> bool:
        return isinstance(expression, tree.Variable) and not self.symbols.find(expression.name.text)

    def _report_mismatch(
        self, wanted: Type, found: Type, expression: tree.Expression, why: str | None
    ) -> None:
        text, fix = shorten(self.source[expression.span]), None
        message = f"I need {NOUNS[wanted]} here, but {text} is {NOUNS[found]}."
        if isinstance(expression, tree.Call):
            message = (
                f"I need {NOUNS[wanted]} here, but {expression.name.text} gives {NOUNS[found]}."
            )
        if isinstance(expression, tree.Material) and (
            expression.name in _WORDS.get(wanted, [])
            or (wanted is Type.INT and expression.name.isdecimal())
        ):
            why = f"Only materials have quotes. Write {expression.name}."
            fix = change_to(expression.name, expression.span)
        elif (wanted, found) == (Type.BOOL, Type.INT):
            why = why or f"Compare it with something: {text} > 0"
        self.report(error("wrong-type", message, expression.span, why, fix))
