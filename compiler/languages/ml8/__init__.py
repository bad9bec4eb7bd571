"""ML8: build in sentences."""

from compiler.language import Language
from compiler.languages.ml8.checker import check
from compiler.languages.ml8.syntax import GRAMMAR
from compiler.languages.ml8.values import ALIASES, ARGUMENT_TYPES, find_material
from compiler.text.wording import quoted

LANGUAGE = Language(
    name="ml8",
    title="ML8",
    purpose="build in sentences",
    grammar=GRAMMAR,
    check=check,
    lowering=f"{__name__}.lowering:lower",
    highlighting=f"{__name__}.highlighting:Ml8Lexer",
    targets=["computercraft"],
    template='function main\n  place 3 "stone" up.\nendfunction\n',
    indent_after=r"^\s*(function|do|if|elseif|else)\b(?!.*\bend(function|do|if)\b)",
    outdent=r"^\s*(endfunction|enddo|endif|else|elseif\b.*)\s*$",
    vocabulary=[*map(quoted, ALIASES)],
    spell_block=quoted,
    find_block=find_material,
    argument_types=ARGUMENT_TYPES,
)
