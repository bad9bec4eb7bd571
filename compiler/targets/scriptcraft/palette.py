"""Blocks as ScriptCraft knows them: by the numbers of Minecraft 1.12."""

from textwrap import wrap

from compiler.blocks import block_info, find_block
from compiler.blocks.tables import classic_names
from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.targets.codegen.identifiers import Scope
from compiler.text.diagnostics import Diagnostic, error
from compiler.text.listing import Line
from compiler.text.source import Span


def classic_literal(id: str) -> str | None:
    """`5` for oak planks, `'35:14'` for red wool, and None for a block that came later."""
    classic = block_info(id).classic
    return f"'{classic}'" if classic and ":" in classic else classic


def too_new_error(id: str, span: Span) -> Diagnostic:
    return error(
        "no-classic-block",
        f"ScriptCraft can't build {id.upper()}: it only has the blocks of Minecraft 1.12.",
        span,
        "Choose an older block, such as STONE, PLANKS or RED_WOOL.",
    )


class Palette:
    """A named constant for each block that a program mentions."""

    def __init__(self, program: ir.Program, scope: Scope) -> None:
        mentions = {n.span: n.id for n in descendants(program) if isinstance(n, ir.Block)}
        self.constants = {id: scope.fresh(id.upper()) for id in sorted(set(mentions.values()))}
        self.errors = [
            too_new_error(id, span) for span, id in mentions.items() if not classic_literal(id)
        ]

    def declarations(self) -> list[Line]:
        return [
            Line(f"var {constant} = {classic_literal(id) or 'undefined'};", None)
            for id, constant in self.constants.items()
        ]

    def names_table(self) -> list[Line]:
        """The names that a player may type: the classic ones, and those in the program."""
        ids = {name.replace("_", ""): find_block(name) for name in ("wood", *self.constants)}
        entries = [
            f"{name}:{literal}"
            for name, id in sorted((ids | classic_names()).items())
            if id and (literal := classic_literal(id))
        ]
        rows = [Line(row, None, 1) for row in wrap(", ".join(entries), 96)]
        return [Line("var BLOCK_NAMES = {", None), *rows, Line("};", None)]
