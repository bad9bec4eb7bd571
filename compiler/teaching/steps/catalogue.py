"""The phases in order: what each is for, how far a program got, and each one's steps."""

from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

from compiler.parsing.expansion import unchanged
from compiler.pipeline import Compilation
from compiler.teaching.steps.checking import symbol_steps
from compiler.teaching.steps.lexing import token_steps
from compiler.teaching.steps.listings import (
    expand_steps,
    ir_steps,
    output_steps,
    source_steps,
    tree_steps,
)
from compiler.teaching.steps.model import Options, Step, Steps, placed, problem_step
from compiler.teaching.steps.optimizing import pass_steps
from compiler.teaching.steps.parsing import parse_steps
from compiler.teaching.steps.running import run_steps
from compiler.text.diagnostics import has_errors
from compiler.text.source import fits_size_limit


class Phase(NamedTuple):
    record: Callable[[Compilation, Options], Steps]
    # Short enough for two lines of a small terminal.
    about: str


class Status(StrEnum):
    DONE = "done"
    STOPPED = "stopped"
    # The phase ran on a tree that the parser repaired after a syntax error.
    MENDED = "mended"
    UNREACHED = "unreached"
    UNUSED = "unused"


PHASES = {
    "source": Phase(
        source_steps,
        "To a compiler, your program starts as one long row of characters. "
        "All that is made from it remembers which of them it came from.",
    ),
    "expand": Phase(
        expand_steps,
        "Some languages rewrite the text before they read it. "
        "A line that holds a group of choices is copied, once for each choice.",
    ),
    "tokens": Phase(
        token_steps,
        "The lexer cuts the text into tokens: words, numbers and symbols. "
        "At each place it finds a rule that matches, and it skips the spaces.",
    ),
    "parse": Phase(
        parse_steps,
        "The parser shifts tokens onto a stack. When the top of the stack fits a grammar rule, "
        "it reduces those parts to one. So a tree grows.",
    ),
    "ast": Phase(
        tree_steps,
        "The abstract syntax tree keeps only what the program means. "
        "Brackets and end words are gone, because the tree's shape says the same.",
    ),
    "symbols": Phase(
        symbol_steps,
        "The checker enters each declared name in a scope. A use looks for its name from the "
        "innermost scope outwards. Known types must fit.",
    ),
    "ir": Phase(
        ir_steps,
        "The tree is lowered to the intermediate representation, a few simple operations. "
        "From here on, all the languages look alike.",
    ),
    "optimized": Phase(
        pass_steps,
        "Each pass rewrites the IR to get the same result with less work. "
        "Switch one off to see what the later passes, the output and the run lose.",
    ),
    "output": Phase(
        output_steps,
        "A code generator writes the optimized IR in another language. "
        "Each line that it writes leads back to the line of yours that asked for it.",
    ),
    "run": Phase(
        run_steps,
        "The simulator carries out the optimized IR, so it may skip or join your lines. "
        "With every pass switched off, it follows the program as you wrote it.",
    ),
}


def statuses(compilation: Compilation) -> dict[str, Status]:
    """How far each phase got. This does not generate code or run the program to find out."""
    names, stop = list(PHASES), _stopping_phase(compilation)
    found = dict.fromkeys(names, Status.DONE)
    if stop:
        found |= dict.fromkeys(names[names.index(stop) :], Status.UNREACHED)
        found[stop] = Status.STOPPED
    if stop == "parse" and compilation.parse.tree:
        found["ast"] = found["symbols"] = Status.MENDED
    if compilation.language.expand is unchanged:
        found["expand"] = Status.UNUSED
    if not compilation.language.targets:
        found["output"] = Status.UNUSED
    return found


def _stopping_phase(compilation: Compilation) -> str | None:
    if compilation.expansion is None:
        return "expand" if fits_size_limit(compilation.source.text) else "source"
    if has_errors(compilation.parse.diagnostics):
        return "parse"
    return None if compilation.ok else "symbols"


def steps_of(phase: str, compilation: Compilation, options: Options | None = None) -> Steps:
    status, language = statuses(compilation)[phase], compilation.language
    if status is Status.UNUSED:
        as_typed = f"{language.title} has no such phase: its text goes to the lexer as typed."
        why = language.why_no_output if phase == "output" else as_typed
        return Steps.of(Step("Not used", why, None))
    problem = next((each for each in compilation.diagnostics if each.severity == "error"), None)
    if problem and status is Status.UNREACHED:
        why = f"The compiler stopped at {_stopping_phase(compilation)}. {problem.message}"
        return Steps.of(Step("Not reached", why, placed(problem.span), is_error=True))
    if problem and status is Status.STOPPED and compilation.parse.tree is None:
        return Steps.of(problem_step(problem))
    steps = PHASES[phase].record(compilation, options or Options())
    return steps or Steps.of(Step("Nothing to do", "The program is empty.", None))
