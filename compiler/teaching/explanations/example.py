"""A wrong program and its correction, with all that it takes to try them."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from difflib import SequenceMatcher

from compiler import limits
from compiler.languages import language_named
from compiler.targets.releases import DEFAULT_MINECRAFT
from compiler.text.wording import listing, quoted

# A program that is too long to print is abbreviated: `«3 times: ab»` stands for `ababab`.
_REPEAT = re.compile(r"«(?P<times>[0-9]+) times: (?P<text>[^»]*)»")


def written_out(program: str) -> str:
    return _REPEAT.sub(lambda repeat: repeat["text"] * int(repeat["times"]), program)


@dataclass(frozen=True)
class Example:
    language: str
    wrong: str
    corrected: str
    # The lines that are typed in while it runs.
    input: Sequence[str] = ()
    # The files beside it, by their paths.
    files: Mapping[str, str] = field(default_factory=dict)
    # A small number spares the tests a long wait for the real limit.
    max_steps: int = limits.STEPS
    # It is built for this target, or recorded for the debugger, instead of being run.
    target: str | None = None
    recorded: bool = False
    minecraft: str = DEFAULT_MINECRAFT
    optimize: bool = True
    # The two are command lines, as the fault lies in no program.
    is_command: bool = False

    def headings(self) -> tuple[str, str]:
        kind = "command" if self.is_command else f"{language_named(self.language).title} program"
        return f"A wrong {kind}", "Corrected"

    def remarks(self) -> list[str]:
        """What a reader has to know besides the two texts."""
        remarks = [
            f"The file {path} holds: {text}" if text else f"There is a file {path}."
            for path, text in self.files.items()
        ]
        if self.input:
            remarks.append(f"The only input is {listing([*map(quoted, self.input)], 'and')}.")
        if self.target:
            flags = f"--target {self.target}" + " --no-optimize" * (not self.optimize)
            flags += f" --minecraft {self.minecraft}" * (self.minecraft != DEFAULT_MINECRAFT)
            remarks.append(f"This shows when you build with {flags}.")
        if self.recorded:
            remarks.append("This shows in the debugger.")
        if repeat := _REPEAT.search(self.wrong):
            remarks.append(f"Read the part in « » as written out {int(repeat['times']):,} times.")
        return remarks

    def changed_lines(self) -> tuple[set[int], set[int]]:
        """The indexes of the lines that differ, in the wrong text and in the corrected one."""
        before, after = self.wrong.splitlines(), self.corrected.splitlines()
        removed, added = set(range(len(before))), set(range(len(after)))
        for same in SequenceMatcher(None, before, after).get_matching_blocks():
            removed -= set(range(same.a, same.a + same.size))
            added -= set(range(same.b, same.b + same.size))
        return removed, added
