"""Steps and listings as text, JSON and Graphviz, for `craftbench show`."""

from collections.abc import Iterator, Sequence
from textwrap import wrap

from compiler.teaching.steps.model import Step
from compiler.text.listing import Line
from compiler.text.source import Source, Span
from compiler.text.wording import printable

_WIDTH = 80
_INDENT = "    "


def steps_as_text(about: str, steps: Sequence[Step], source: Source) -> Iterator[str]:
    yield from wrap(about, _WIDTH)
    for number, step in enumerate(steps, 1):
        place = "  (at {}:{})".format(*source.locate(step.span.start)) if step.span else ""
        yield ""
        yield printable(f"{number}. {step.title}{place}")
        yield from (_INDENT + line for line in wrap(printable(step.sentence), _WIDTH - 4))
        width = max(map(len, step.facts), default=0) + 1
        for name, text in step.facts.items():
            yield printable(f"{_INDENT}{name + ':':<{width}} {text}")
        for panel in step.panels:
            if panel.printed and not panel.is_extra:
                yield printable(f"{_INDENT}{panel.title}:")
                lines = [panel.lines[index] for index in panel.printed]
                least = min(line.depth for line in lines)
                for line in lines:
                    moved_left = line._replace(depth=line.depth - least)
                    yield printable(f"{_INDENT}  {moved_left}").rstrip()
                if panel.marked.stop > panel.printed.stop:
                    yield f"{_INDENT}  …"


def step_as_json(step: Step, source: Source) -> dict[str, object]:
    return {
        "title": step.title,
        "sentence": step.sentence,
        "span": _span_as_json(step.span, source),
        "related": _span_as_json(step.related, source),
        "error": step.is_error,
        "facts": dict(step.facts),
        "panels": [
            {
                "title": panel.title,
                "length": len(panel.lines),
                "first": panel.printed.start,
                "lines": [line_as_json(panel.lines[index], source) for index in panel.printed],
            }
            for panel in step.panels
        ],
    }


def line_as_json(line: Line, source: Source) -> dict[str, object]:
    return line._asdict() | {"span": _span_as_json(line.span, source)}


def _span_as_json(span: Span | None, source: Source) -> dict[str, int] | None:
    return None if span is None else span._asdict() | source.locate(span.start)._asdict()


def tree_as_dot(lines: Sequence[Line]) -> Iterator[str]:
    yield "digraph tree {"
    yield "  ordering=out;"
    yield '  node [shape=box, style=rounded, fontname="Helvetica"];'
    yield '  edge [fontname="Helvetica", fontsize=10];'
    ancestors: list[int] = []
    for index, line in enumerate(lines):
        del ancestors[line.depth :]
        yield f"  n{index} [label={_dot_string(line.text)}];"
        if ancestors:
            role = f" [label={_dot_string(line.detail.strip('()'))}]" if line.detail else ""
            yield f"  n{ancestors[-1]} -> n{index}{role};"
        ancestors.append(index)
    yield "}"


def _dot_string(text: str) -> str:
    """Graphviz reads entities such as `&lt;` even between quotes."""
    escaped = printable(text).replace("\\", "\\\\").replace('"', '\\"').replace("&", "&amp;")
    return f'"{escaped}"'
