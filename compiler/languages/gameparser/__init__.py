"""Gameparser: text adventures."""

from compiler.language import Language
from compiler.languages.gameparser.checker import check
from compiler.languages.gameparser.library import METHODS
from compiler.languages.gameparser.syntax import GRAMMAR

LANGUAGE = Language(
    name="gameparser",
    title="Gameparser",
    purpose="write text adventures",
    grammar=GRAMMAR,
    check=check,
    lowering=f"{__name__}.lowering:lower",
    highlighting=f"{__name__}.highlighting:GameparserLexer",
    dialogue=f"{__name__}.entries:Entries",
    targets=[],
    can_loop_forever=True,
    template='event start {\n  run {\n    write("You wake up in a cave.")\n  }\n}\n\nload(start)\n',
    indent_after=r"[{\[(]\s*(#.*)?$",
    outdent=r"^\s*[}\])]\s*$",
    vocabulary=[*METHODS, "len", "new"],
    has_map=True,
)
