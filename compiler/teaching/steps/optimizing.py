"""The optimizer's steps: each pass as a difference, with what it saved."""

from collections import Counter
from collections.abc import Iterator
from difflib import SequenceMatcher

from compiler.ir import nodes as ir
from compiler.ir.passes import PASSES, Pass, optimize
from compiler.ir.printer import print_program
from compiler.ir.walking import descendants
from compiler.pipeline import Compilation
from compiler.teaching.steps.model import Options, Panel, Step, Steps, placed, row
from compiler.text.listing import Line

_CONTEXT = 2
# Comparing only the text of lines finds the shortest difference, but takes quadratic time.
# In a longer listing, two lines match only if they also come from the same place in the source.
_MOST_COMPARED_BY_TEXT = 500
_COUNTED: dict[type[ir.Node], str] = {
    ir.Expect: "checks",
    ir.Arithmetic: "calculations",
    ir.Negate: "calculations",
    ir.Compare: "calculations",
    ir.Branch: "branches",
    ir.Move: "moves",
    ir.Fill: "boxes",
    ir.Repeat: "loops",
    ir.For: "loops",
    ir.While: "loops",
}


def pass_steps(compilation: Compilation, options: Options) -> Steps:
    assert compilation.ir
    skipped = compilation.skipped_passes if compilation.optimize else {p.name for p in PASSES}
    steps: list[Step] = []
    switches: list[Line] = []

    def watch(each: Pass, before: ir.Program, after: ir.Program) -> None:
        lines = list(_difference(before, after))
        changed = [line for line in lines if line.text[0] in "+-"]
        is_off = each.name in skipped
        if is_off:
            saved = "nothing: this pass is switched off"
        else:
            saved = _savings(before, after) if changed else "nothing: it found no work here"
        remark = "off" if is_off else "changes" if changed else ""
        switches.append(Line(f"[{' ' if is_off else 'x'}] {each.title}", None, detail=remark))
        difference = Panel("Before (-) and after (+)", lines, range(0), "difference")
        panels = [
            Panel("Passes", switches, row(len(steps)), excerpt=range(0)),
            difference._replace(excerpt=range(len(lines)))
            if changed
            else Panel("Unchanged", print_program(after), kind="code"),
        ]
        span = placed(changed[0].span) if changed else None
        title = f"{each.title} ({each.name})"
        steps.append(Step(title, each.purpose, span, panels, {"Saved": saved}, switch=each.name))

    optimize(compilation.ir, skipped, watch)
    return Steps.of(*steps)


def _savings(before: ir.Program, after: ir.Program) -> str:
    old, new = _count_operations(before), _count_operations(after)
    fewer = [f"{what} {old[what]:,} → {new[what]:,}" for what in old if new[what] < old[what]]
    return ", ".join(fewer) or "no operations, but they are now in a better order"


def _count_operations(program: ir.Program) -> Counter[str]:
    found: Counter[str] = Counter()
    size = 0
    for node in descendants(program):
        if isinstance(node, ir.Draw):
            found["boxes"] += len(node.patches)
        elif what := _COUNTED.get(type(node)):
            found[what] += 1
        size += 1
    found["IR nodes"] = size
    return found


def _difference(before: ir.Program, after: ir.Program) -> Iterator[Line]:
    if before is after:
        return
    old, new = print_program(before), print_program(after)
    by_text = len(old) <= _MOST_COMPARED_BY_TEXT
    keys = [[str(line) if by_text else line for line in lines] for lines in (old, new)]
    matcher = SequenceMatcher(None, keys[0], keys[1], autojunk=not by_text)
    for number, hunk in enumerate(matcher.get_grouped_opcodes(_CONTEXT)):
        if number:
            yield Line("  …", None)
        for tag, old_start, old_end, new_start, new_end in hunk:
            sign = " " if tag == "equal" else "-"
            yield from (Line(f"{sign} {line}", line.span) for line in old[old_start:old_end])
            if tag != "equal":
                yield from (Line(f"+ {line}", line.span) for line in new[new_start:new_end])
