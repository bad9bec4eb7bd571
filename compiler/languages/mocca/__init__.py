"""MOCCA: a language you can say aloud."""

from compiler.language import Language
from compiler.languages.mocca.checker import check
from compiler.languages.mocca.syntax import GRAMMAR

LANGUAGE = Language(
    name="mocca",
    title="MOCCA",
    purpose="a language you can say aloud",
    grammar=GRAMMAR,
    check=check,
    lowering=f"{__name__}.lowering:lower",
    highlighting=f"{__name__}.highlighting:MoccaLexer",
    targets=["csharp"],
    can_loop_forever=True,
    template=(
        "let\n  greeting\nin begin\n"
        "  greeting assignment string begin Hello! end followed by\n  print greeting\nend\n"
    ),
    indent_after=r"^(?!.*\bstring\s+begin\s*$).*\b(let|begin)\s*$",
    outdent=r"^\s*(end(\s+and|\s+followed\s+by)?|in\s+begin)\s*$",
    vocabulary=["string begin", "comment", "endcomment"],
)
