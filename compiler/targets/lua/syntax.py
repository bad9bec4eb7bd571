"""How Lua spells things: its words, its strings and its tables."""

from collections.abc import Iterable

from compiler.ir import nodes as ir


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


KEYWORDS = _words("""
    and break do else elseif end false for function goto if in local nil not or repeat return
    then true until while
""")

GLOBALS = _words("""
    arg assert bit32 collectgarbage coroutine debug dofile error getfenv getmetatable io ipairs
    load loadfile loadstring math module next os package pairs pcall print rawequal rawget rawlen
    rawset require select setfenv setmetatable string table tonumber tostring type unpack utf8
    xpcall
""")

_ESCAPES = {"\\": "\\\\", '"': '\\"', "\n": "\\n", "\r": "\\r", "\t": "\\t"}
_ROW_WIDTH = 96


def literal(value: ir.Value) -> str:
    """A value as Lua. A string is escaped to one printable line, so it is safe in a comment too."""
    if isinstance(value, str):
        return f'"{"".join(map(_escaped, value))}"'
    return "nil" if value is None else str(value).lower()


def _escaped(character: str) -> str:
    if character.isprintable() or character in _ESCAPES:
        return _ESCAPES.get(character, character)
    return "".join(f"\\{byte:03}" for byte in character.encode(errors="surrogatepass"))


def long_string(text: str) -> str:
    """`[=[text]=]`, with enough equals signs that the closing bracket is not in the text."""
    if not text.replace("\n", "").replace("\t", "").isprintable():
        return literal(text)
    equals = "="
    while f"]{equals}]" in f"{text}]":
        equals += "="
    return f"[{equals}[\n{text}]{equals}]"


def braced(items: Iterable[str]) -> str:
    return f"{{{', '.join(items)}}}"


def field(key: str, value: str) -> str:
    is_name = key.isascii() and key.isidentifier() and key not in KEYWORDS
    return f"{key} = {value}" if is_name else f"[{literal(key)}] = {value}"


def table_definition(name: str, items: Iterable[str]) -> str:
    """`name = {...}`, with as many items to a row as fit."""
    rows: list[str] = []
    for item in items:
        if not rows or len(rows[-1]) + len(item) > _ROW_WIDTH:
            rows.append(" ")
        rows[-1] += f" {item},"
    return "\n".join([f"{name} = {{", *rows, "}"]) if rows else f"{name} = {{}}"
