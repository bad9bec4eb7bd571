"""The command line's grammar and its help."""

import os
from argparse import (
    ArgumentParser,
    ArgumentTypeError,
    BooleanOptionalAction,
    Namespace,
    RawDescriptionHelpFormatter,
)
from collections.abc import Sequence
from typing import NoReturn

from compiler import __version__, limits
from compiler.languages import ENDINGS
from compiler.targets import TARGETS
from compiler.targets.releases import DEFAULT_MINECRAFT, RELEASES
from compiler.text.wording import listing, nearest
from compiler.world import formats
from tui.cli.reporting import print_failure_as_json, wrong_usage

PHASES = (
    "source",
    "expand",
    "tokens",
    "parse",
    "ast",
    "symbols",
    "ir",
    "optimized",
    "output",
    "run",
)

_SUMMARIES = {
    "check": "look for mistakes, without running anything",
    "run": "run a program and show what it builds or prints",
    "show": "print what one phase of the compiler makes of a program",
    "build": "write a file to take into the game, or convert a schematic",
    "import": "turn a schematic or structure file into a program",
    "repl": "type a program an entry at a time, and see each value",
    "explain": "explain a diagnostic, with a wrong and a corrected program",
    "grade": "check a class's hand-ins against a lesson",
    "examples": "list the example programs, or copy them to a folder",
}
_FILE_OF_BLOCKS = f"a {listing(formats.ENDINGS)} file"
_EXIT_STATUS = """\
exit status: 0 done (also with warnings), 1 the program has an error or failed
while running, 2 wrong usage or an unreadable file."""


class _JsonParser(ArgumentParser):
    """A script that asks for JSON gets an object, even if its other options are wrong."""

    def error(self, message: str) -> NoReturn:
        print_failure_as_json(self.prog.split()[-1], wrong_usage(message))
        super().error(message)


def parse_arguments(arguments: Sequence[str]) -> Namespace:
    if arguments and arguments[0] in _SUMMARIES:
        command, *rest = arguments
        parser: ArgumentParser = (_JsonParser if "--json" in rest else ArgumentParser)(
            prog=f"craftbench {command}",
            description=f"{_SUMMARIES[command].capitalize()}.",
            formatter_class=RawDescriptionHelpFormatter,
            # Or a new flag could break a script that shortens an old one.
            allow_abbrev=False,
        )
        _DEFINITIONS[command](parser)
        return parser.parse_intermixed_args(rest, Namespace(command=command))
    parser = _workbench()
    options, extra = parser.parse_known_args(arguments, Namespace(command="workbench"))
    if options.file in _SUMMARIES:
        parser.error(f"the command comes before its options: craftbench {options.file} ...")
    # The workbench would take a mistyped command for the name of a new program.
    is_word = options.file and options.file.isalpha() and not os.path.exists(options.file)
    if is_word and (guess := nearest(options.file, [*_SUMMARIES, "--help", "--version"], 0.75)):
        parser.error(f"there is no command or file {options.file}. Did you mean {guess}?")
    if extra:
        parser.error(f"unrecognized arguments: {' '.join(extra)}")
    return options


def _workbench() -> ArgumentParser:
    commands = "".join(f"  {name:<10}{summary}\n" for name, summary in _SUMMARIES.items())
    parser = ArgumentParser(
        prog="craftbench",
        usage="craftbench [FILE] [options]\n       craftbench COMMAND ...",
        description="Learn programming and compilers by building in Minecraft.\n"
        "Without a command, this opens the workbench.",
        epilog=f"commands (each has its own --help):\n{commands}\n{_EXIT_STATUS}",
        formatter_class=RawDescriptionHelpFormatter,
        allow_abbrev=False,
    )
    parser.add_argument(
        "file", nargs="?", metavar="FILE", help="the file to edit (default: an example)"
    )
    _add_language(parser)
    _add_call(parser)
    parser.add_argument(
        "--ascii",
        action=BooleanOptionalAction,
        help="draw with ASCII only (default: if the terminal's encoding is not UTF-8)",
    )
    parser.add_argument("--version", action="version", version=f"craftbench {__version__}")
    return parser


def _check(parser: ArgumentParser) -> None:
    parser.add_argument("files", nargs="+", metavar="FILE", help="programs; - is standard input")
    _add_language(parser)
    _add_json(parser)
    parser.epilog = "example:\n  craftbench check tower.vmp bridge.vmp"


def _run(parser: ArgumentParser) -> None:
    _add_program(parser)
    _add_running(parser)
    _add_json(parser)
    parser.epilog = "example:\n  craftbench run stair.vmp --call 'stair(10)'"


def _show(parser: ArgumentParser) -> None:
    parser.add_argument("phase", choices=PHASES, metavar="PHASE", help=", ".join(PHASES))
    _add_program(parser)
    _add_running(parser)
    _add_exporting(parser, "the language's own")
    parser.add_argument("--steps", action="store_true", help="print each step that the phase took")
    parser.add_argument("--dot", action="store_true", help="print the tree for Graphviz")
    parser.add_argument(
        "--skip", action="append", default=[], metavar="PASS", help="switch off one optimizer pass"
    )
    _add_json(parser)
    parser.epilog = (
        "examples:\n  craftbench show parse tower.vmp --steps\n"
        "  craftbench show optimized tower.vmp --skip moves\n"
        "  craftbench show output tower.vmp --target datapack\n"
        "  craftbench show ast tower.vmp --dot | dot -Tsvg > tree.svg"
    )


def _build(parser: ArgumentParser) -> None:
    _add_program(parser, f"the program, or {_FILE_OF_BLOCKS} to convert")
    parser.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="the file to write; - prints it"
    )
    _add_running(parser)
    _add_exporting(parser, "by the ending of OUT, then by the language")
    targets = "".join(
        f"  {target.name:<15}{target.ending:<12}{target.description}\n"
        for target in TARGETS.values()
    )
    parser.epilog = (
        f"targets:\n{targets}\nexamples:\n  craftbench build castle.vmp -o castle.zip\n"
        "  craftbench build house.schem -o house.litematic"
    )


def _import(parser: ArgumentParser) -> None:
    parser.add_argument("file", metavar="FILE", help=_FILE_OF_BLOCKS)
    parser.add_argument(
        "-o", "--output", required=True, metavar="OUT", help="the program to write; - prints it"
    )
    parser.epilog = "example:\n  craftbench import house.schem -o house.vmp"


def _repl(parser: ArgumentParser) -> None:
    _add_language(parser, "the first that has an interactive mode")
    _add_max_steps(parser)
    parser.epilog = "example:\n  craftbench repl --language gameparser"


def _explain(parser: ArgumentParser) -> None:
    parser.add_argument(
        "code", nargs="?", metavar="CODE", help="as shown in error[...]; leave it out to list all"
    )
    _add_language(parser, "the first language that has an example")
    parser.epilog = "example:\n  craftbench explain unknown-block"


def _grade(parser: ArgumentParser) -> None:
    parser.add_argument(
        "lesson", metavar="LESSON", help="a lesson file, or a shipped lesson's name"
    )
    parser.add_argument("files", nargs="+", metavar="FILE", help="the programs handed in")
    parser.add_argument("--csv", action="store_true", help="print CSV instead of a table")
    parser.epilog = "example:\n  craftbench grade first-block class/*.vmp --csv > marks.csv"


def _examples(parser: ArgumentParser) -> None:
    parser.add_argument("--copy", metavar="DIR", help="copy them here; no file is overwritten")


_DEFINITIONS = {
    "check": _check,
    "run": _run,
    "show": _show,
    "build": _build,
    "import": _import,
    "repl": _repl,
    "explain": _explain,
    "grade": _grade,
    "examples": _examples,
}


def _add_program(parser: ArgumentParser, what: str = "the program") -> None:
    parser.add_argument("file", metavar="FILE", help=f"{what}; - is standard input")
    _add_language(parser)
    parser.add_argument(
        "--no-optimize",
        dest="optimize",
        action="store_false",
        help="skip the optimizer, and so build block by block",
    )


def _add_language(
    parser: ArgumentParser, default: str = "by the file's ending, then by its content"
) -> None:
    parser.add_argument("--language", type=str.lower, choices=ENDINGS, help=f"default: {default}")


def _add_call(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--call",
        help="the call to start with, such as 'stair(10)' (default: a call: comment, or main)",
    )


def _add_running(parser: ArgumentParser) -> None:
    _add_call(parser)
    parser.add_argument(
        "--world",
        help=f"where to start: empty, flat, mine:SEED, or {_FILE_OF_BLOCKS} "
        "(default: flat for a robot, else empty)",
    )
    _add_max_steps(parser)


def _add_max_steps(parser: ArgumentParser) -> None:
    parser.add_argument(
        "--max-steps",
        type=_positive_number,
        metavar="N",
        help=f"stop after this many loop rounds and calls "
        f"(default: as in config.toml, or {limits.STEPS:,})",
    )


def _add_exporting(parser: ArgumentParser, default: str) -> None:
    parser.add_argument(
        "--target", type=str.lower, choices=TARGETS, metavar="T", help=f"default: {default}"
    )
    parser.add_argument(
        "--bake", action="store_true", help="write the finished blocks, not the program"
    )
    parser.add_argument(
        "--minecraft",
        type=_release,
        default=DEFAULT_MINECRAFT,
        metavar="VERSION",
        help=f"the game's version, from {next(iter(RELEASES))} on (default: {DEFAULT_MINECRAFT})",
    )


def _add_json(parser: ArgumentParser) -> None:
    parser.add_argument("--json", action="store_true", help="print one JSON object instead")


def _release(text: str) -> str:
    if (version := text.strip().removesuffix(".0")) not in RELEASES:
        raise ArgumentTypeError(
            f"I don't know Minecraft {text}. Choose from: {', '.join(RELEASES)}"
        )
    return version


def _positive_number(text: str) -> int:
    digits = text.replace(",", "").replace("_", "")
    if not digits.isdecimal() or len(digits) > 30 or int(digits) == 0:
        raise ArgumentTypeError(f"needs a whole number above 0, not '{text}'")
    return int(digits)
