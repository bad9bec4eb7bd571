"""The values of a running program, as Python holds them."""

from typing import NoReturn

from compiler.ir import faults
from compiler.ir.nodes import Kind
from compiler.simulator.errors import RunError

# Compared with `is`, never `isinstance`: to Python, True is a number.
TYPES: dict[Kind, type] = {
    Kind.INTEGER: int,
    Kind.BOOLEAN: bool,
    Kind.STRING: str,
    Kind.TABLE: dict,
}
_KINDS = {python_type: kind for kind, python_type in TYPES.items()}


def kind_of(value: object) -> str:
    return _KINDS.get(type(value), "no value")


def unexpected(value: object, wanted: str, variable: str | None) -> NoReturn:
    """Fail an `Expect`. `variable` is the name, if the value was read from one."""
    if value is not None:
        raise RunError(faults.WRONG_TYPE, wanted, kind_of(value))
    raise RunError(faults.UNASSIGNED, variable) if variable else RunError(faults.NO_VALUE)


def same(a: object, b: object) -> bool:
    return a is b or (type(a) is type(b) and type(a) is not dict and a == b)


def is_among(value: object, *names: str) -> bool:
    return type(value) is str and value.lower().replace("_", "") in names


def as_text(value: object) -> str:
    """A number, a string, or true or false, as programs print it."""
    return str(value).lower() if type(value) is bool else str(value)
