"""`craftbench build`: writes a file for the game."""

import sys
from argparse import Namespace
from dataclasses import replace
from pathlib import Path

from compiler.diagnostics import Diagnostic, has_errors
from compiler.language import Language
from compiler.pipeline import Compilation
from compiler.saving import write_whole
from compiler.targets import TARGETS, Output, Target
from compiler.wording import listing, printable
from tui.cli.loading import load
from tui.cli.reporting import Exit, UsageError, report


def main(options: Namespace) -> Exit:
    compilation = load(options.file, options.language, optimize=options.optimize)
    path = Path(options.output)
    if options.file != "-" and path.exists() and path.samefile(options.file):
        raise UsageError(f"{path} is the program itself. Choose another name after -o.")
    target = choose_target(compilation.language, options.target, path.suffix.lower())
    output = generate(compilation, target, options.call)
    report(output.diagnostics, compilation.source)
    if has_errors(output.diagnostics):
        return Exit.PROGRAM_ERROR
    if options.output == "-":
        sys.stdout.buffer.write(output.text.encode())
        return Exit.DONE
    try:
        write_whole(path, output.text.encode())
    except OSError as problem:
        raise UsageError(f"I can't write {path}: {problem.strerror}.") from None
    print(printable(f"Wrote {path}: {target.description}."), file=sys.stderr)
    for number, step in enumerate(output.instructions, 1):
        print(printable(f"  {number}. {step}"), file=sys.stderr)
    return Exit.DONE


def choose_target(language: Language, name: str | None, ending: str = "") -> Target:
    if not language.targets:
        raise UsageError(f"{language.why_no_output} Start it with craftbench run.")
    by_ending = [target.name for target in TARGETS.values() if target.ending == ending]
    wanted = [name] if name else by_ending or language.targets
    if fitting := [each for each in wanted if each in language.targets]:
        return TARGETS[fitting[0]]
    raise UsageError(
        f"A {language.title} program cannot be built for {listing(wanted)}. "
        f"The targets that fit are: {', '.join(language.targets)}."
    )


def generate(compilation: Compilation, target: Target, call: str | None) -> Output:
    """The output, with the diagnostics of every phase on the way to it."""
    if not compilation.ok:
        return Output([], compilation.diagnostics)
    entry = compilation.entry(call)
    if isinstance(entry, Diagnostic) and call:
        return Output([], [*compilation.diagnostics, entry])
    # With no call chosen, the player can still name one in the game.
    output = compilation.generate(target.name, None if isinstance(entry, Diagnostic) else entry)
    return replace(output, diagnostics=[*compilation.diagnostics, *output.diagnostics])
