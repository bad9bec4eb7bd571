"""The values of a running program, as Python holds them."""

from typing import NoReturn

from compiler.ir import faults
from compiler.ir.nodes import Kind
from compiler.simulator.errors import RunError


class Record:
    __slots__ = ("fields", "type_name")

    def __init__(self, type_name: str) -> None:
        self.type_name = type_name
        self.fields: dict[str, object] = {}


# Compared with `is`, never `isinstance`: to Python, True is a number.
TYPES: dict[Kind, type] = {
    Kind.INTEGER: int,
    Kind.BOOLEAN: bool,
    Kind.STRING: str,
    Kind.TABLE: dict,
}
_KINDS: dict[type, str] = {python_type: kind for kind, python_type in TYPES.items()}
_KINDS |= {list: "a list", Record: "an object"}


def kind_of(value: object) -> str:
    return _KINDS.get(type(value), "no value")


def wrong_type(wanted: str, value: object) -> RunError:
    return RunError(faults.WRONG_TYPE, wanted, kind_of(value))


def unexpected(
    value: object, wanted: str, variable: str | None = None, takes_no_value: bool = False
) -> NoReturn:
    """Fail an `Expect`. `variable` is the name, if the value was read from one."""
    if value is not None or takes_no_value:
        raise wrong_type(wanted, value)
    raise RunError(faults.UNASSIGNED, variable) if variable else RunError(faults.NO_VALUE)


def is_true(value: object) -> bool:
    return value is not None and value is not False


def is_among(value: object, *names: str) -> bool:
    return type(value) is str and value.lower().replace("_", "") in names


def get_field(record: object, field: str) -> object:
    if type(record) is not Record:
        if type(record) not in (list, str):
            raise wrong_type("an object", record)
        if field.lower() == "len":
            raise RunError(faults.LENGTH_IN_CAPITALS, field)
        raise RunError(faults.ONLY_A_LENGTH, "an object", kind_of(record))
    if field not in record.fields:
        raise RunError(faults.MISSING_FIELD, record.type_name, field)
    return record.fields[field]


def set_field(record: object, field: str, value: object) -> object:
    if type(record) is not Record:
        raise wrong_type("an object", record)
    record.fields[field] = value
    return value
