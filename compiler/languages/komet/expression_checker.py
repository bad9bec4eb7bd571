"""Checks Komet's expressions. `checker.py` builds on this with the statements."""

from collections.abc import Iterator
from itertools import chain

from compiler import limits
from compiler.blocks import find_block
from compiler.blocks.written_states import name_in
from compiler.checking.checker import Checker, wrong_argument_count
from compiler.checking.symbols import Symbol
from compiler.ir import faults
from compiler.ir.nodes import Kind
from compiler.languages.komet import tree
from compiler.languages.komet.analysis import (
    ARITHMETIC,
    ORDERINGS,
    Imported,
    KometAnalysis,
    as_combinations,
    key_name,
)
from compiler.languages.komet.libraries import DIRECTIONS, ROBOT, Parameter, import_line
from compiler.parsing.tokens import Token
from compiler.text.diagnostics import Fix, error, warning
from compiler.text.source import Source, Span, Swatch
from compiler.text.wording import did_you_mean, listing, nearest, quoted, shorten

FUNCTIONS = "functions"
PROPS = "props"


class ExpressionChecker(Checker):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self.analysis = KometAnalysis(self.symbols.root, self.bindings, self.diagnostics)
        self.parameters: dict[Symbol, list[str]] = {}
        # Where a missing `ff` line can go.
        self.imports_start = 0
        # A variable's type is only known once all its assignments are seen, so these wait.
        self._demands: list[tuple[tree.Expression, Kind]] = []
        self._asked_to_import: set[str] = set()

    def expect(self, kind: Kind, expression: tree.Expression) -> None:
        self._demands.append((expression, kind))
        match expression:
            case tree.Number(digits):
                self.whole_number(digits, limits.SAFE_INTEGER)
            case tree.Variable(name):
                self.variable(name)
            case tree.Element(of, key):
                self.expect(Kind.TABLE, of)
                self.expect(Kind.ANY, key)
            case tree.Call():
                self.call(expression)
            case tree.Prefixed(operator, operand):
                self.expect(Kind.BOOLEAN if operator.text == "not" else Kind.INTEGER, operand)
            case tree.Binary(left, operator, right):
                self.expect(operand_kind(operator.text), left)
                self.expect(operand_kind(operator.text), right)
                if operator.text in ("/", "mod") and _literal(right) == 0:
                    # Only a warning: the program may never come here, as in `false and 1 / 0 = 1`.
                    fault = faults.DIVISION_BY_ZERO
                    self.report(warning(fault.code, fault.message, right.span))
            case tree.Membership(value, prop):
                self.expect(Kind.ANY, value)
                self.prop(prop)
            case tree.Range():
                self._range(expression)
            case tree.List():
                self.list_literal(expression, in_for=False)

    def settle_types(self) -> None:
        self.analysis.infer_kinds()
        for symbol in self.analysis.values:
            kind = self.analysis.kind_of_variable(symbol)
            self.symbols.give_type(symbol, _TYPE_NAMES.get(kind, ""))
        for expression, wanted in self._demands:
            found = self.analysis.kind_of(expression)
            self.symbols.note_type(expression.span, _TYPE_NAMES.get(found))
            if isinstance(expression, tree.Call) and self.analysis.never_gives_a_value(expression):
                message = f"{expression.name.text} gives back no value, so there is none to use."
                self.report(error("no-value", message, expression.span, faults.NO_VALUE.hint))
            elif Kind.ANY not in (wanted, found) and found is not wanted:
                message = faults.WRONG_TYPE.message % (wanted, found)
                self.report(
                    error("wrong-type", message, expression.span, _HINTS.get((wanted, found)))
                )

    def variable(self, name: Token, *, reads: bool = True) -> Symbol | None:
        symbol = self.find(name, reads=reads)
        if symbol is None:
            hint = f"Define it before it is used: define {name.text} := 0;"
            if name.text in DIRECTIONS or find_block(name.text):
                hint += f" If you mean the word itself, write {quoted(name.text)}."
            self.report_unknown(
                name, "variable", hint, chain(["true", "false"], self._names_in(""))
            )
        return symbol

    def prop(self, name: Token) -> Symbol | None:
        symbol = self.find(name, PROPS)
        if symbol is None:
            hint = f"Name the set at the top of the program: prop {name.text} := {{stone, dirt}};"
            self.report_unknown(name, "prop", hint, self._names_in(PROPS))
        return symbol

    def call(self, call: tree.Call) -> None:
        symbol = self.find(call.name, FUNCTIONS)
        if symbol in self.analysis.imports:
            self._imported_call(call, self.analysis.imports[symbol])
            return
        if symbol:
            self.check_argument_count(call.name, self.parameters[symbol], len(call.arguments))
        else:
            self._unknown_function(call.name)
        for argument in call.arguments:
            self.expect(Kind.ANY, argument)

    def _unknown_function(self, name: Token) -> None:
        if name.text not in ROBOT:
            hint = "A function has to be defined above the place where it is called."
            self.report_unknown(name, "function", hint, chain(ROBOT, self._names_in(FUNCTIONS)))
        elif name.text not in self._asked_to_import:
            self._asked_to_import.add(name.text)
            line = import_line(name.text)
            fix = Fix("Add the ff line", Span(self.imports_start, self.imports_start), f"{line}\n")
            message = f"{name.text} is one of the robot's functions, and has to be imported first."
            self.report(error("missing-import", message, name.span, f"Add this line: {line}", fix))

    def _imported_call(self, call: tree.Call, imported: Imported) -> None:
        given, standard = len(call.arguments), imported.standard
        parameters = (
            standard.parameters
            if standard
            else [Parameter(name, Kind.ANY) for name in imported.parameters]
        )
        if parameters is None:
            parameters = [Parameter("value", Kind.ANY)] * given
        # Trailing arguments may be left out, but no list can stand in for a missing one.
        needed = sum(each.kind is Kind.TABLE for each in parameters)
        if not needed <= given <= len(parameters):
            names = [each.name for each in parameters]
            self.report(wrong_argument_count(call.name.text, names, given, call.name.span))
        for argument, parameter in zip(call.arguments, parameters, strict=False):
            self.expect(parameter.kind, argument)
            if standard and isinstance(argument, tree.String):
                self._word(argument, parameter)
        for argument in call.arguments[len(parameters) :]:
            self.expect(Kind.ANY, argument)

    def _word(self, word: tree.String, parameter: Parameter) -> None:
        """A direction or a block that is written out can be checked now."""
        if parameter.choices and word.text not in parameter.choices:
            guess = nearest(word.text, parameter.choices)
            choices = f"Use {listing(parameter.choices)}."
            hint, fix = did_you_mean(guess and quoted(guess), word.span, choices)
            message = f'I don\'t know the direction "{shorten(word.text)}" here.'
            self.report(error("bad-direction", message, word.span, hint, fix))
        elif parameter.name == "block":
            if block := find_block(name_in(word.text)):
                self.check_states(block, word.text, word.span)
                self.analysis.swatches.append(Swatch(word.span, block))
            else:
                self.report_unknown_block(word.text, word.span, quoted)

    def _range(self, numbers: tree.Range) -> None:
        for bound in filter(None, (numbers.first, numbers.last, numbers.step)):
            self.expect(Kind.INTEGER, bound)
        if numbers.step and _literal(numbers.step) == 0:
            self.report(error("zero-step", faults.ZERO_STEP.message, numbers.step.span))

    def list_literal(self, literal: tree.List, *, in_for: bool) -> None:
        for part in literal.parts:
            self.expect(Kind.ANY, part)
        seen: set[str] = set()
        for key in literal.keys:
            name = key_name(key)
            if name is None:
                message = "The keys of a list are plain names, with no quotes."
                self.report(error("bad-key", message, key.span, "For example: (w, h)[7, 8]"))
            elif name in seen:
                self.report(error("bad-key", f"This list has the key {name} twice.", key.span))
            else:
                seen.add(name)
        if not literal.keys or (in_for and as_combinations(literal)):
            return
        sizes = [_size(part) for part in literal.parts]
        if None not in sizes and (values := sum(filter(None, sizes))) != len(literal.keys):
            message = faults.KEY_COUNT.message % (len(literal.keys), values)
            self.report(error("key-count", message, literal.span, faults.KEY_COUNT.hint))

    def _names_in(self, namespace: str) -> Iterator[str]:
        return (symbol.name for symbol in self.symbols.visible(namespace))


_TYPE_NAMES = {
    Kind.INTEGER: "integer",
    Kind.BOOLEAN: "boolean",
    Kind.STRING: "string",
    Kind.TABLE: "list",
}
_HINTS = {
    (Kind.INTEGER, Kind.STRING): "Strings cannot be joined or ordered, but print takes several.",
    (Kind.BOOLEAN, Kind.INTEGER): "Compare it with something. After not, that needs brackets.",
    (Kind.TABLE, Kind.INTEGER): "A range of numbers is written 1..10.",
}


def operand_kind(operator: str) -> Kind:
    if operator in ("and", "or"):
        return Kind.BOOLEAN
    return Kind.INTEGER if operator in ARITHMETIC or operator in ORDERINGS else Kind.ANY


def _literal(expression: tree.Expression) -> int | None:
    match expression:
        case tree.Number(digits) if len(digits.text) < 20:
            return int(digits.text)
        case tree.Prefixed(sign, tree.Number() as number) if sign.text == "-":
            return (value := _literal(number)) and -value
    return None


def _size(part: tree.Expression) -> int | None:
    """How many values a part of a list stands for, if that is plain to see."""
    if not isinstance(part, tree.Range):
        return 1
    first, last = _literal(part.first), _literal(part.last)
    step = _literal(part.step) if part.step else 1
    return None if first is None or last is None or not step else max((last - first) // step + 1, 0)
