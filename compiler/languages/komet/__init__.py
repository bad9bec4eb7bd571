"""Komet: program a mining robot."""

from compiler.language import Language
from compiler.languages.komet.checker import check
from compiler.languages.komet.expanding import expand
from compiler.languages.komet.libraries import DIRECTIONS, ROBOT, STDLIB
from compiler.languages.komet.syntax import GRAMMAR
from compiler.text.wording import quoted

LANGUAGE = Language(
    name="komet",
    title="Komet",
    purpose="program a mining robot",
    grammar=GRAMMAR,
    expand=expand,
    check=check,
    lowering=f"{__name__}.lowering:lower",
    highlighting=f"{__name__}.highlighting:KometLexer",
    targets=["opencomputers"],
    can_loop_forever=True,
    template='ff ["robot"] forward(n);\n\nforward(3);\nprint("Here I am.");\n',
    indent_after=r"\b(do|else|anywherein)\s*(//.*)?$",
    outdent=r"^\s*(end|else|anywherein)\s*$",
    vocabulary=[*STDLIB, *ROBOT, *map(quoted, DIRECTIONS)],
    spell_block=quoted,
)
