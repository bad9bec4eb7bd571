"""Values as text."""

from compiler.simulator.meter import Meter
from compiler.simulator.values import Record

_ESCAPES = str.maketrans({'"': '\\"', "\n": "\\n", "\t": "\\t"})


def as_text(value: object) -> str:
    """Anything but a list or a table."""
    if type(value) is Record:
        return f"<{value.type_name}>"
    return "" if value is None else str(value).lower() if type(value) is bool else str(value)


def text_of(meter: Meter, value: object) -> str:
    if type(value) is not list:
        meter.poll()  # A number of many digits takes a while.
        return as_text(value)
    pieces: list[str] = []
    around: set[int] = set()
    length = 0

    def add(piece: str) -> None:
        nonlocal length
        length += len(piece)
        meter.make_room(len(piece), in_all=length)
        pieces.append(piece)

    def spell(element: object) -> None:
        if type(element) is str:
            add(f'"{element.translate(_ESCAPES)}"')
        elif type(element) is not list:
            add(as_text(element))
        elif id(element) in around:
            add("[...]")
        else:
            meter.descend(len(around))
            around.add(id(element))
            add("[")
            for index, inner in enumerate(element):
                if index:
                    add(", ")
                spell(inner)
            add("]")
            around.remove(id(element))

    spell(value)
    return "".join(pieces)
