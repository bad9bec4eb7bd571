"""What a player types after `/js` to run each function: its own name, where that is safe."""

from collections.abc import Sequence
from unicodedata import ucd_3_2_0

from compiler.ir import nodes as ir
from compiler.targets.codegen.identifiers import Scope, ascii_spelling
from compiler.targets.scriptcraft.reserved import BUILT_INS, KEYWORDS
from compiler.text.diagnostics import Diagnostic, warning

_LETTER_CATEGORIES = {"Lu", "Ll", "Lt", "Lm", "Lo"}


def choose_commands(names: Sequence[ir.Name]) -> tuple[dict[ir.Name, str], list[Diagnostic]]:
    """The command for each function, and a warning for each that is not simply its name."""
    taken = Scope(name.text for name in names)
    commands, warnings = {}, []
    for name in names:
        commands[name] = name.text
        if reason := _why_not_usable(name.text):
            commands[name] = command = taken.fresh(f"my_{ascii_spelling(name.text)}")
            message = f"{reason}, so in the game this function is called {command}."
            hint = f"Type /js {command}(...) to run it, or give it another name."
            warnings.append(warning("renamed-function", message, name.span, hint))
    return commands, warnings


def _why_not_usable(name: str) -> str | None:
    if name in KEYWORDS:
        return f"JavaScript keeps the word {name} for itself"
    # The drone stores each method `n` a second time, as `_n`.
    if name in BUILT_INS or name.startswith("_"):
        return f"ScriptCraft already has something called {name}"
    if not all(map(_is_typable, name)):
        return f"JavaScript can't read every character of {name}"
    return None


def _is_typable(character: str) -> bool:
    """A name in ES5 can have only 16-bit characters, and only letters that an old Java knows."""
    if character.isascii():
        return character.isalnum() or character == "_"
    return ord(character) <= 0xFFFF and ucd_3_2_0.category(character) in _LETTER_CATEGORIES
