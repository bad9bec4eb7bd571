"""The functions that come with Komet, and how to find a user's own library."""

import os
import re
from typing import NamedTuple

from compiler.ir.nodes import Kind, Value
from compiler.ir.primitives import Primitive
from compiler.text.folders import stays_within
from compiler.text.source import Source
from compiler.text.textfile import UnreadableError, read_text

DIRECTIONS = ("forward", "back", "left", "right", "up", "down")


class Parameter(NamedTuple):
    name: str
    kind: Kind
    default: Value = None
    # The strings that make sense, where there are only a few.
    choices: tuple[str, ...] = ()


class Standard(NamedTuple):
    primitive: Primitive
    # None for any number of values.
    parameters: tuple[Parameter, ...] | None
    # None if it gives no value.
    result: Kind | None


_DIRECTION = Parameter("direction", Kind.STRING, "forward", DIRECTIONS)
_DISTANCE = Parameter("n", Kind.INTEGER, 1)
_LIST = Parameter("list", Kind.TABLE)

STDLIB = {
    "print": Standard(Primitive.PRINT_VALUES, None, None),
    "printTable": Standard(Primitive.PRINT_VALUES, (_LIST,), None),
    "size": Standard(Primitive.TABLE_SIZE, (_LIST,), Kind.INTEGER),
}
ROBOT = {
    "forward": Standard(Primitive.ROBOT_FORWARD, (_DISTANCE,), Kind.BOOLEAN),
    "move": Standard(
        Primitive.ROBOT_MOVE,
        (_DIRECTION, _DISTANCE, Parameter("keep", Kind.BOOLEAN, False)),
        Kind.BOOLEAN,
    ),
    "turn": Standard(
        Primitive.ROBOT_TURN,
        (Parameter("direction", Kind.STRING, "right", ("left", "right", "around")),),
        Kind.BOOLEAN,
    ),
    "swing": Standard(Primitive.ROBOT_SWING, (_DIRECTION,), Kind.BOOLEAN),
    "detect": Standard(Primitive.ROBOT_DETECT, (_DIRECTION,), Kind.BOOLEAN),
    "inspect": Standard(Primitive.ROBOT_INSPECT, (_DIRECTION,), Kind.STRING),
    "place": Standard(
        Primitive.ROBOT_PLACE,
        (_DIRECTION, Parameter("block", Kind.STRING, "cobblestone")),
        Kind.BOOLEAN,
    ),
    "count": Standard(Primitive.ROBOT_COUNT, (Parameter("block", Kind.STRING),), Kind.INTEGER),
    "position": Standard(Primitive.ROBOT_POSITION, (), Kind.TABLE),
}
BUILT_IN = {"stdlib": STDLIB, "robot": ROBOT}


def import_line(name: str) -> str:
    parameters = ", ".join(each.name for each in ROBOT[name].parameters or ())
    return f'ff ["robot"] {name}({parameters});'


def read_library(name: str, program: Source) -> str:
    """The text of `name`.lua beside the program. Raises `UnreadableError`."""
    if not re.fullmatch(r"[\w -]+", name):
        raise UnreadableError("A library's name is the name of a file, without a folder or .lua.")
    if program.folder is None:
        raise UnreadableError(f"Save the program first, in the folder that has {name}.lua.")
    path = program.folder / f"{name}.lua"
    if not stays_within(path, program.folder):
        raise UnreadableError(
            f"{path.name} is a link that leads out of the program's folder. Copy the file here."
        )
    if os.path.exists(path) and not os.path.isfile(path):  # Reading a pipe would never end.
        raise UnreadableError(f"{path.name} is not a plain file.")
    return read_text(path)[0]
