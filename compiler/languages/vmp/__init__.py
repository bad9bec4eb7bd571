"""VMP: walls and floors are drawn as ASCII art."""

from compiler.blocks import find_block
from compiler.blocks.written_states import read_block
from compiler.language import WHOLE_NUMBER, ArgumentType, Language
from compiler.languages.vmp.checker import check
from compiler.languages.vmp.drawings import ORIENTATIONS
from compiler.languages.vmp.shapes import SHAPES
from compiler.languages.vmp.syntax import GRAMMAR

LANGUAGE = Language(
    name="vmp",
    title="VMP",
    purpose="draw what you build",
    grammar=GRAMMAR,
    check=check,
    lowering=f"{__name__}.lowering:lower",
    highlighting=f"{__name__}.highlighting:VmpLexer",
    writing=f"{__name__}.writing:write",
    targets=["scriptcraft", "computercraft"],
    template="function main()\n  block b = STONE\n  build b\nend function\n",
    indent_after=(
        r"^\s*(function\b|repeat\b|if\b|else\b|(\d+x\s+)?build\s*\(\s*(front|top|side))"
        r"(?!.*\bend\s)"
    ),
    outdent=r"^\s*end\s+(function|repeat|if|else|build)\s*$",
    vocabulary=[*ORIENTATIONS, *SHAPES],
    spell_block=str.upper,
    argument_types={
        "int": WHOLE_NUMBER,
        "block": ArgumentType("a block", "STONE", lambda text: read_block(text, find_block)),
    },
)
