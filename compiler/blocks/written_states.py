"""Reads a block's states as a program writes them: `[facing=right, half=top]`."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from compiler.blocks.states import known_properties, state_of
from compiler.blocks.turning import COMPASS
from compiler.text.diagnostics import Diagnostic, Fix, error
from compiler.text.source import Span
from compiler.text.wording import did_you_mean, listing, nearest, shorten

# `facing` takes these besides the game's own values. Each is a right turn from the one before.
RELATIVE_FACINGS = ("forward", "right", "back", "left")

# A word or a single sign. The text ends in an empty one.
_PIECE = re.compile(r"\w+|\S|\Z")


class StateError(Exception):
    """The spans in `diagnostic` count from the start of the text that was read."""

    def __init__(self, diagnostic: Diagnostic) -> None:
        super().__init__(diagnostic.message)
        self.diagnostic = diagnostic

    def moved_by(self, offset: int) -> Diagnostic:
        """For a text that stands at this offset in the source."""

        def moved(span: Span) -> Span:
            return Span(span.start + offset, span.end + offset)

        span, fix = self.diagnostic.span, self.diagnostic.fix
        return replace(
            self.diagnostic, span=moved(span), fix=fix and fix._replace(span=moved(fix.span))
        )

    def about(self, span: Span) -> Diagnostic:
        """For a text that is not in the source letter by letter, so that no fix can be made."""
        return replace(self.diagnostic, span=span, fix=None)


def name_in(text: str) -> str:
    """`ladder` for `ladder [facing=back]`."""
    name, bracket, _ = text.partition("[")
    return name.rstrip() if bracket else name


def read_block(text: str, find: Callable[[str], str | None], heading: int = 0) -> str | None:
    """The state for a name with or without brackets, or None if `find` does not know the name."""
    block = find(name_in(text))
    return block and read_state(block, text, heading)


def read_state(block: str, text: str, heading: int = 0) -> str:
    """The block with the properties in the brackets of `text`. Raises `StateError`.

    `facing=forward` means `heading`, which counts right turns from north.
    """
    if "[" not in text:
        return block
    properties = _Reader(block, text).properties()
    if (facing := properties.get("facing")) in RELATIVE_FACINGS:
        properties["facing"] = COMPASS[(heading + RELATIVE_FACINGS.index(facing)) % 4]
    return state_of(block, properties)


def choices_for(block: str) -> dict[str, tuple[str, ...]]:
    """The values that a program may write for each of a block's keys."""
    return {
        key: each.values + (RELATIVE_FACINGS if key == "facing" else ())
        for key, each in sorted(known_properties(block).items())
    }


def _wall_form(block: str) -> str | None:
    """`wall_torch` for `torch`, and `oak_wall_sign` for `oak_sign`."""
    words = block.split("_")
    names = ("_".join([*words[:at], "wall", *words[at:]]) for at in range(len(words)))
    return next((name for name in names if "facing" in known_properties(name)), None)


class _Reader:
    def __init__(self, block: str, text: str) -> None:
        self._block = block
        self._choices = choices_for(block)
        self._end = len(text)
        self._pieces = _PIECE.finditer(text, text.index("["))
        self._word, self._span = "", Span(0, 0)
        self._advance()
        self._advance()

    def _advance(self) -> None:
        piece = next(self._pieces)
        self._previous, self._span = self._span, Span(*piece.span())
        self._word = piece[0]

    def properties(self) -> dict[str, str]:
        properties: dict[str, str] = {}
        while self._word != "]":
            key = self._key(properties)
            self._equals_sign(key)
            properties[key] = self._value(key)
            self._comma()
        self._advance()
        if self._word:
            message = f"Nothing can follow the ] of a block, but here is '{shorten(self._word)}'."
            raise self._malformed(message, self._span)
        return properties

    def _key(self, given: Mapping[str, str]) -> str:
        key = self._word.lower()
        if key == "facing" and key not in self._choices and (other := _wall_form(self._block)):
            message = f"{self._block} has no state called 'facing'."
            if self._choices:
                message += f" {self._what_it_has()}"
            hint = f"On a wall it is another block, {other}, which has a facing."
            raise StateError(error("unknown-state", message, self._span, hint))
        if not self._choices:
            whole = Span(self._previous.start, self._end)
            message = f"{self._block} has no states."
            fix = Fix("Remove the brackets", whole, "")
            raise StateError(error("unknown-state", message, whole, "Leave out the brackets.", fix))
        if not key:
            raise self._unclosed()
        self._refuse_quote()
        if key in given:
            raise self._malformed(f"The state {key} is given twice.", self._span)
        if key not in self._choices:
            raise self._unknown_key(given)
        self._advance()
        return key

    def _unknown_key(self, given: Mapping[str, str]) -> StateError:
        word, span = self._word, self._span
        free = [key for key in self._choices if key not in given]
        guess = nearest(word, free)
        self._advance()
        if self._word == "=":  # A slab has `type=top`, where stairs have `half=top`.
            self._advance()
            guess = guess or self._only_key_with(self._word, free)
        elif key := self._only_key_with(word, free):  # `[east]` stands for `[facing=east]`.
            guess = f"{key}={word}"
        message = f"{self._block} has no state called '{shorten(word)}'. {self._what_it_has()}"
        hint, fix = did_you_mean(guess, span, self._example())
        return StateError(error("unknown-state", message, span, hint, fix))

    def _only_key_with(self, value: str, keys: Sequence[str]) -> str | None:
        fitting = [key for key in keys if value.lower() in self._choices[key]]
        return fitting[0] if len(fitting) == 1 else None

    def _equals_sign(self, key: str) -> None:
        if self._word != "=":
            fix = None
            if self._word == ":":
                fix = Fix("Change to =", self._span, "=")
            elif self._word.lower() in self._choices[key]:
                fix = Fix("Add =", Span(self._previous.end, self._span.start), "=")
            message = f"I expected = and a value after {key}. {self._what_it_takes(key)}"
            raise self._malformed(message, self._previous, fix)
        self._advance()

    def _value(self, key: str) -> str:
        self._refuse_quote()
        value = self._word.lower()
        if value in ("", ",", "]"):
            message = f"I expected a value after {key}=. {self._what_it_takes(key)}"
            raise self._malformed(message, self._previous)
        if value not in self._choices[key]:
            message = (
                f"The {key} of {self._block} cannot be '{shorten(self._word)}'. "
                f"{self._what_it_takes(key)}"
            )
            guess = None if value.isdecimal() else nearest(value, self._choices[key])
            hint, fix = did_you_mean(guess, self._span, self._what_it_has())
            raise StateError(error("unknown-state", message, self._span, hint, fix))
        self._advance()
        return value

    def _comma(self) -> None:
        if self._word == ",":
            self._advance()
        elif not self._word:
            raise self._unclosed()
        elif self._word != "]":
            gap = Span(self._previous.end, self._span.start)
            fix = Fix("Add ,", gap, ", ") if self._word.lower() in self._choices else None
            if self._word == ";":
                fix = Fix("Change to ,", self._span, ",")
            message = f"I expected a comma or ] here, not '{shorten(self._word)}'."
            raise self._malformed(message, self._span, fix)

    def _refuse_quote(self) -> None:
        if self._word in ('"', "'"):
            raise self._malformed("Keys and values are written without quotes.", self._span)

    def _unclosed(self) -> StateError:
        fix = Fix("Add ]", Span(self._previous.end, self._previous.end), "]")
        return self._malformed(
            "The states of this block have no ] at the end.", self._previous, fix
        )

    def _malformed(self, message: str, span: Span, fix: Fix | None = None) -> StateError:
        hint = f"{self._what_it_has()} {self._example()}" if self._choices else None
        return StateError(error("bad-state", message, span, hint, fix))

    def _what_it_has(self) -> str:
        return f"The block has {listing(list(self._choices), 'and')}."

    def _what_it_takes(self, key: str) -> str:
        return f"It can be {listing(self._choices[key])}."

    def _example(self) -> str:
        pairs = [f"{key}={values[0]}" for key, values in self._choices.items()]
        return f"For example: [{', '.join(pairs[:2])}]"
