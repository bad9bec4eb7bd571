"""How far a line should be indented, by its language's two patterns."""

import re
from collections.abc import Sequence

from compiler.language import Language

STEP = "  "


def indentation_of(line: str) -> str:
    return line[: len(line) - len(line.lstrip(" \t"))]


def opens_block(line: str, language: Language) -> bool:
    return bool(re.search(language.indent_after, line))


def closes_block(line: str, language: Language) -> bool:
    return bool(re.search(language.outdent, line))


def indentation_after(line: str, language: Language) -> str:
    indentation = indentation_of(line)
    if not opens_block(line, language):
        return indentation
    return indentation + ("\t" if indentation.endswith("\t") else STEP)


def indentation_of_opener(above: Sequence[str], language: Language) -> str:
    """The indentation of the block that is still open after these lines."""
    shallowest = None
    for line in reversed(above):
        indentation = indentation_of(line)
        if line.strip() and (shallowest is None or len(indentation) < shallowest):
            if opens_block(line, language):
                return indentation
            shallowest = len(indentation)
    return ""


def one_step_in(indentation: str) -> str:
    return indentation + STEP[len(indentation.expandtabs()) % len(STEP) :]


def one_step_out(indentation: str) -> str:
    if indentation.endswith(STEP) and len(indentation.expandtabs()) % len(STEP) == 0:
        return indentation.removesuffix(STEP)
    return indentation[:-1]
