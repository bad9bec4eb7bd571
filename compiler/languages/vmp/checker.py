"""Checks that a VMP program makes sense: its names, its types and its drawings."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from enum import StrEnum
from itertools import chain
from math import isqrt

from compiler import limits
from compiler.blocks import find_block
from compiler.blocks.states import block_of
from compiler.checking.checker import Analysis, Checker
from compiler.checking.symbols import Symbol
from compiler.languages.vmp import tree
from compiler.languages.vmp.drawings import (
    FANCY_DASHES,
    ORIENTATIONS,
    Cell,
    cells_of,
    complain_of_dashes,
)
from compiler.languages.vmp.shapes import SHAPES
from compiler.languages.vmp.syntax import DIRECTIONS
from compiler.parsing.tokens import Token
from compiler.text.diagnostics import Note, change_to, error, warning
from compiler.text.source import Source, Swatch
from compiler.text.wording import did_you_mean, nearest, shorten

FUNCTIONS = "functions"
ARITHMETIC = ("+", "-", "*", "/", "%")
MARKERS = "!?&"


class Type(StrEnum):
    INT = "int"
    BLOCK = "block"
    CONDITION = "condition"


_TYPES = {each.value: each for each in Type}
_NOUNS = {Type.INT: "a number", Type.BLOCK: "a block", Type.CONDITION: "a comparison"}


@dataclass
class VmpAnalysis(Analysis):
    # The block that each block name stands for, with its states.
    blocks: dict[tree.Expression, str] = field(default_factory=dict)
    # For each drawing that has one.
    scales: dict[tree.Drawing, int] = field(default_factory=dict)
    cells: dict[tree.Drawing, list[Cell]] = field(default_factory=dict)


def check(program: tree.Program, source: Source) -> VmpAnalysis:
    return _VmpChecker(source).check(program)


def type_of_name(name: str) -> Type:
    return Type.BLOCK if len(name) == 1 else Type.INT


def _is_zero(expression: tree.Expression) -> bool:
    return isinstance(expression, tree.Number) and not expression.digits.text.strip("0")


class _VmpChecker(Checker):
    def __init__(self, source: Source) -> None:
        super().__init__(source)
        self._functions: dict[Symbol, tree.Function] = {}
        self._blocks: dict[tree.Expression, str] = {}
        self._scales: dict[tree.Drawing, int] = {}
        self._cells: dict[tree.Drawing, list[Cell]] = {}
        self._swatches: list[Swatch] = []
        # The block last given to each variable, where that is plain to see.
        self._holds: dict[Symbol, str | None] = {}

    def check(self, program: tree.Program) -> VmpAnalysis:
        # All functions first, so that one may call another that comes later.
        for function in program.functions:
            types = ", ".join(type_of_name(each.name.text) for each in function.parameters)
            symbol = self.declare(function.name, "function", f"({types})", FUNCTIONS)
            self._functions[symbol] = function
        for function in program.functions:
            with self.symbols.scope(f"function {function.name.text}", function.span):
                for parameter in function.parameters:
                    self.declare(parameter.name, "parameter", type_of_name(parameter.name.text))
                self._body(function.body, inside=None)
        self.warn_of_unused()
        return VmpAnalysis(
            self.symbols.root,
            self.bindings,
            self.diagnostics,
            self._swatches,
            blocks=self._blocks,
            scales=self._scales,
            cells=self._cells,
        )

    def _body(self, body: list[tree.Statement], inside: str | None) -> None:
        for statement in body:
            match statement:
                case tree.Declaration():
                    self._declaration(statement, inside)
                case tree.Assignment(name, value):
                    self._assignment(name, value)
                case tree.Call():
                    self._call(statement)
                case tree.Move(_, distance):
                    self._expect(Type.INT, distance)
                case tree.Repeat(count, loop_body):
                    self._expect(Type.INT, count)
                    self._body(loop_body, inside="a repeat")
                case tree.If(branches, otherwise):
                    with self.guarded():
                        for branch in branches:
                            self._expect(Type.CONDITION, branch.condition)
                            self._body(branch.body, inside="an if")
                        self._body(otherwise or [], inside="an else")
                case tree.Build(block):
                    self._expect(Type.BLOCK, block)
                case tree.Drawing():
                    self._drawing(statement)

    def _declaration(self, declaration: tree.Declaration, inside: str | None) -> None:
        name, declared = declaration.name, Type(declaration.type.text)
        if inside:
            message = f"A variable cannot be declared inside {inside}."
            hint = "Move this line up, out of it. Inside you can still give it new values."
            self.report(error("misplaced-declaration", message, declaration.span, hint))
        if declared is not type_of_name(name.text) and name.start < name.end:
            if declared is Type.INT:
                message = f"An int needs a name of two or more characters, not just {name.text}."
                hint = "One-letter names are kept for blocks, so that they fit in a drawing."
            else:
                message = f"A block needs a one-letter name (or ! ? &), not {shorten(name.text)}."
                hint = f"One letter fits in a drawing: try {name.text[0]}."
            self.report(error("name-length", message, name.span, hint))
        self._expect(declared, declaration.value)
        symbol = self.declare(name, "variable", declared)
        self._hold(symbol, name, declaration.value)

    def _assignment(self, name: Token, value: tree.Expression) -> None:
        if symbol := self.find(name, reads=False):
            self._expect(_TYPES[symbol.type], value)
            self._hold(symbol, name, value)
        else:
            self._unknown_variable(name, "variable")
            self._type_of(value, type_of_name(name.text))

    def _hold(self, symbol: Symbol, name: Token, value: tree.Expression) -> None:
        self._holds[symbol] = self._blocks.get(value)
        self._add_swatch(symbol, name)

    def _add_swatch(self, symbol: Symbol, name: Token) -> None:
        if block := self._holds.get(symbol):
            self._swatches.append(Swatch(name.span, block_of(block)))

    def _call(self, call: tree.Call) -> None:
        names = self._parameters_of(call.name)
        if names is not None and self.check_argument_count(call.name, names, len(call.arguments)):
            for name, argument in zip(names, call.arguments, strict=True):
                why = f"{call.name.text} needs {_NOUNS[type_of_name(name)]} for {name}."
                if len(name) == 1 and call.name in self.bindings:
                    why = f"{name} has a one-letter name, so it has to be a block."
                self._expect(type_of_name(name), argument, why)
        else:
            for argument in call.arguments:
                self._type_of(argument, None)

    def _parameters_of(self, function: Token) -> Sequence[str] | None:
        if function.text in SHAPES and not self.symbols.find(function.text, FUNCTIONS):
            return SHAPES[function.text]
        if symbol := self.find(function, FUNCTIONS):
            return [each.name.text for each in self._functions[symbol].parameters]
        own = (each.name for each in self._functions)
        known = chain(SHAPES, DIRECTIONS, ["repeat", "build", "if"], own)
        hint = f"To make one, write: function {function.text}() ... end function"
        self.report_unknown(function, "function", hint, known)
        return None

    def _drawing(self, drawing: tree.Drawing) -> None:
        word = drawing.orientation
        if word.text not in ORIENTATIONS:
            guess = nearest(word.text, ORIENTATIONS)
            hint, fix = did_you_mean(guess, word.span, "Choose front, top or side.")
            message = f"A drawing is seen from the front, top or side, not '{shorten(word.text)}'."
            self.report(error("unknown-orientation", message, word.span, hint, fix))
        cells = self._cells[drawing] = cells_of(drawing, self.source)
        if dashes := [name for _, _, name in cells if name.text in FANCY_DASHES]:
            self.report(complain_of_dashes(dashes, self.source))
        strays = set(FANCY_DASHES)
        for _, _, name in cells:
            if symbol := self.find(name):
                self._add_swatch(symbol, name)
            elif name.text.isalpha() or name.text in MARKERS:
                self._unknown_variable(name, "block variable")
            else:
                hint = "A cell is a letter, or one of ! ? & -, and - leaves the place as it is."
                message = f"'{name.text}' cannot be a cell of a drawing."
                if name.text not in strays:
                    self.report(error("unknown-character", message, name.span, hint))
                strays.add(name.text)
        self._markers(drawing, cells)
        if drawing.scale:
            self._scale(drawing, drawing.scale, len(cells))

    def _scale(self, drawing: tree.Drawing, scale: Token, cells: int) -> None:
        largest = isqrt(limits.WORLD_CELLS // max(cells, 1))
        times = self.whole_number(scale._replace(text=scale.text[:-1]), limits.SAFE_INTEGER)
        if times == 0:
            message = "A drawing at 0x would have no blocks at all."
            self.report(error("bad-scale", message, scale.span, "Try 2x, for twice the size."))
        elif times and times > largest:
            message = f"At {times}x this drawing has more blocks than the world can hold."
            hint = f"The world's limit is {limits.WORLD_CELLS:,} cells. Try a much smaller scale."
            self.report(error("bad-scale", message, scale.span, hint))
        elif times:
            self._scales[drawing] = times

    def _markers(self, drawing: tree.Drawing, cells: list[Cell]) -> None:
        hint = "Put in one &, or else one ! where the builder starts and one ? where it ends."
        missing = []
        for role, signs in (("start", "!&"), ("end", "?&")):
            marks = [cell.name for cell in cells if cell.name.text in signs]
            if len(marks) > 1:
                message = f"This drawing has more than one {role} marker."
                note = Note("The first one is here.", marks[0].span)
                self.report(error("repeated-marker", message, marks[1].span, hint, note=note))
                return
            if not marks:
                missing.append(role)
        if missing:
            message = f"This drawing has no {' or '.join(missing)} marker."
            heading = drawing.span._replace(end=drawing.orientation.span.end + 1)
            self.report(error("missing-marker", message, heading, hint))

    def _expect(self, wanted: Type, expression: tree.Expression, why: str | None = None) -> None:
        found = self._type_of(expression, wanted)
        self.symbols.note_type(expression.span, found)
        if found is None or found is wanted:
            return
        text = shorten(self.source[expression.span])
        if wanted is Type.CONDITION and found is Type.INT:
            message = f"A condition has to compare two numbers, but {text} is only a number."
            hint, fix = f"Try {text} > 0.", change_to(f"{text} > 0", expression.span)
            whole = text == self.source[expression.span]
            self.report(
                error("not-a-condition", message, expression.span, hint, fix if whole else None)
            )
        else:
            message = f"I need {_NOUNS[wanted]} here, but {text} is {_NOUNS[found]}."
            if len(text) == 1 and found is Type.BLOCK:
                why = "A one-letter name always holds a block. A number needs a longer name."
            self.report(error("wrong-type", message, expression.span, why))

    def _type_of(self, expression: tree.Expression, wanted: Type | None) -> Type | None:
        """None means that an error in it has been reported, so nothing more need be said."""
        match expression:
            case tree.Number():
                self.whole_number(expression.digits, limits.SAFE_INTEGER)
                return Type.INT
            case tree.Variable():
                return self._variable(expression, wanted)
            case tree.BlockWithStates():
                return self._block_with_states(expression)
            case tree.Negation(operand):
                self._expect(Type.INT, operand)
                return Type.INT
        assert isinstance(expression, tree.Binary)
        operator = expression.operator.text
        operands = Type.CONDITION if operator in ("AND", "OR") else Type.INT
        self._expect(operands, expression.left)
        self._expect(operands, expression.right)
        if operator in "/%" and _is_zero(expression.right):
            self.report_division_by_zero(expression.right.span)
        return Type.INT if operator in ARITHMETIC else Type.CONDITION

    def _variable(self, variable: tree.Variable, wanted: Type | None) -> Type | None:
        name = variable.name
        if symbol := self.find(name):
            self._add_swatch(symbol, name)
            return _TYPES[symbol.type]
        block = find_block(name.text)
        if block and (name.text.isupper() or wanted is Type.BLOCK):
            self._block_name(name, block)
            self._blocks[variable] = block
            return Type.BLOCK
        could_be_block = wanted is Type.BLOCK or (wanted is None and name.text.isupper())
        if len(name.text) > 1 and could_be_block:
            self.report_unknown_block(name.text, name.span, str.upper)
        else:
            self._unknown_variable(name, "variable")
        return None

    def _block_with_states(self, expression: tree.BlockWithStates) -> Type | None:
        name, states = expression.name, expression.states
        if block := find_block(name.text):
            self._block_name(name, block)
            self._blocks[expression] = self.check_states(block, states.text, states.span)
            return Type.BLOCK
        if self.find(name) or len(name.text) == 1:
            message = f"Only the name of a block can have states, and {name.text} is a variable."
            hint = "Give the states with the block: block s = OAK_STAIRS[facing=right]"
            self.report(error("bad-state", message, expression.span, hint))
        else:
            self.report_unknown_block(name.text, name.span, str.upper)
        return None

    def _block_name(self, name: Token, block: str) -> None:
        if not name.text.isupper():
            fix = change_to(name.text.upper(), name.span)
            hint = f"Write {fix.replacement}."
            message = "The name of a block is written in capitals."
            self.report(warning("block-in-lower-case", message, name.span, hint, fix))
        self._swatches.append(Swatch(name.span, block))

    def _unknown_variable(self, name: Token, what: str) -> None:
        is_block = type_of_name(name.text) is Type.BLOCK
        example = f"block {name.text} = STONE" if is_block else f"int {name.text} = 0"
        known = (symbol.name for symbol in self.symbols.visible())
        self.report_unknown(name, what, f"Declare it first: {example}", known)
