"""The tables that translate between a program's block names and those of Minecraft 1.12."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence

from compiler.blocks import block_names, find_block, spelling_of
from compiler.blocks.states import block_of, properties_in, state_of
from compiler.blocks.tables import legacy_blocks, legacy_items
from compiler.blocks.written_states import name_in
from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.ir.walking import descendants
from compiler.targets.codegen.plain_blocks import is_plain, plain_block_warning, standing_form
from compiler.targets.lua.syntax import field, literal, table_definition
from compiler.text.diagnostics import Diagnostic, error

NO_ITEM = "A robot can't place %s: Minecraft 1.12 has no such item."
_ONLY_READING = {Primitive.SAME, Primitive.IS_AMONG, Primitive.PRINT_VALUES, Primitive.ROBOT_COUNT}


def block_tables(program: ir.Program, operations: Sequence[ir.Builtin]) -> dict[str, str]:
    """Each table's definition, by its name."""
    ids = {
        spelling_of(name): id for name in _names(program, operations) if (id := find_block(name))
    }
    tables = {
        "BLOCK_ITEMS": [field(id, literal(_item(id))) for id in sorted(set(ids.values()))],
        "OTHER_NAMES": [
            field(name, literal(id)) for name, id in sorted(ids.items()) if name != spelling_of(id)
        ],
        "MODERN_IDS": [field(old, literal(id)) for old, id in _modern_ids()],
    }
    return {name: table_definition(name, entries) for name, entries in tables.items()}


def block_problems(program: ir.Program, operations: Sequence[ir.Builtin]) -> list[Diagnostic]:
    """An error for each block that has no item, and a warning for each state."""
    placed = [each.arguments[-1] for each in operations if each.primitive is Primitive.ROBOT_PLACE]
    strings = [block for block in placed if isinstance(block, ir.Constant)]
    surely_placed = {string.span for string in strings}
    if len(strings) < len(placed):  # A variable can bring any string to `place`.
        strings += _strings_that_travel(program)

    found = []
    for span, state in sorted({(each.span, _state_in(str(each.value))) for each in strings}):
        id = block_of(state)
        if not id or id == "air" or id.endswith("_air"):
            continue
        if not _item(id) and span in surely_placed:
            hint = "Choose an older, solid block, such as stone, oak_planks or red_wool."
            found.append(error("no-classic-block", NO_ITEM % id, span, hint))
        elif _item(id) and not is_plain(state):
            found.append(plain_block_warning("robot", state, span))
    return found


def _strings_that_travel(program: ir.Program) -> list[ir.Constant]:
    """All constants but those that are compared, printed or counted right where they stand."""
    constants, only_read = [], set()
    for node in descendants(program):
        match node:
            case ir.Constant():
                constants.append(node)
            case ir.Compare(_, _, left, right):
                only_read |= {left.span, right.span}
            case ir.Builtin(_, primitive, arguments) if primitive in _ONLY_READING:
                only_read |= {argument.span for argument in arguments}
    return [constant for constant in constants if constant.span not in only_read]


def _state_in(text: str) -> str:
    """`ladder[facing=back]` for "LADDER [facing = back]". Empty if the text names no block."""
    id = find_block(name_in(text))
    return state_of(id, properties_in("".join(text.lower().split()))) if id else ""


def _names(program: ir.Program, operations: Sequence[ir.Builtin]) -> list[str]:
    """The names that can reach `place` or `count`.

    No operation makes new strings, so each is written in the program, unless it comes from
    `inspect` or a library.
    """
    blocks: list[ir.Node] = [
        operation.arguments[-1]
        for operation in operations
        if operation.primitive in (Primitive.ROBOT_PLACE, Primitive.ROBOT_COUNT)
    ]
    names = []
    if not all(isinstance(block, ir.Constant) for block in blocks):
        blocks = list(descendants(program))
        if program.libraries or any(o.primitive is Primitive.ROBOT_INSPECT for o in operations):
            old = set(legacy_blocks().values())
            names = [name for name in block_names() if name in old or find_block(name) in old]
    texts = (str(block.value) for block in blocks if isinstance(block, ir.Constant))
    return [*names, *map(name_in, texts)]


def _item(id: str) -> str | bool:
    """The name of the block's item. True if that is the block's own name, False if it has none."""
    item = legacy_items().get(standing_form(id), "").removesuffix(":0")
    if not item:
        return False
    return True if item == id else item


def _modern_ids() -> Iterator[tuple[str, str]]:
    """Pairs of a name in Minecraft 1.12 and its modern id.

    To keep the table short, a plain name ("stone") stands for its most common id. Only the
    variants with another id get an entry of their own ("stone:1" is granite).
    """
    families: dict[str, dict[str, str]] = defaultdict(dict)
    for old, id in legacy_blocks().items():
        families[old.partition(":")[0]][old] = id
    for name, family in families.items():
        [(usual, _)] = Counter(family.values()).most_common(1)
        if usual != name:
            yield name, usual
        yield from ((old, id) for old, id in family.items() if id != usual)
