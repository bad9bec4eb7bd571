"""Where a program names its blocks, so that a target can say which of them it cannot build."""

from compiler.ir import nodes as ir
from compiler.ir.walking import descendants
from compiler.targets.interface import Job
from compiler.text.source import Span


def blocks_mentioned(job: Job) -> list[tuple[Span, str]]:
    """Each place with its block's state. A block in the chosen call is shown at its parameter."""
    nodes = descendants(job.program)
    mentions = {(node.span, node.state) for node in nodes if isinstance(node, ir.Block)}
    if entry := job.entry:
        function = next(each for each in job.program.functions if each.name is entry.function)
        for name, value in zip(function.parameters, entry.arguments, strict=True):
            if name.type == "block":
                mentions.add((name.span, str(value)))
    return sorted(mentions)
