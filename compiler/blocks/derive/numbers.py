"""Makes numbers.csv: the state for each number and meta of Minecraft 1.12.

The source is legacy.json. It gives the states of 1.13, and fills in the properties that a meta
does not hold with whatever came first: every oak stair there has `shape=outer_right`.
"""

from pathlib import Path

from compiler.blocks.derive.source import load
from compiler.blocks.states import block_of, properties_in
from compiler.blocks.upgrading import DATA_VERSION_OF_1_13, upgraded

Properties = dict[str, str]

# legacy.json has the two directions of a lever on a floor or a ceiling the wrong way round.
_LEVER_FACINGS = {0: "west", 5: "north", 6: "west", 7: "north"}
# A skull on the floor has meta 1. The others are read the same, so they go last in their row.
_SECOND_CHOICES = {"144:0", "144:8", "144:9"}


def numbers_text(data: Path) -> str:
    records = load(data / "pc/1.12/blocks.json")
    # In 1.12 the game called this colour silver, though the source does not.
    names = {record["id"]: record["name"].replace("light_gray", "silver") for record in records}
    rows: dict[int, list[str]] = {}
    last_block: dict[int, str] = {}
    for (number, meta), (block, properties) in _held_states(data).items():
        named = "" if last_block.get(number) == block else block
        pairs = [f"{name}={value}" for name, value in sorted(properties.items())]
        rows.setdefault(number, []).append(":".join([str(meta), named, *pairs]))
        last_block[number] = block
    lines = [f"{number},{names[number]},{' '.join(rows[number])}" for number in sorted(rows)]
    return "\n".join(["number,name,states", *lines]) + "\n"


def _held_states(data: Path) -> dict[tuple[int, int], tuple[str, Properties]]:
    listed = load(data / "pc/common/legacy.json")["blocks"]
    states = {}
    values: dict[tuple[str, str], set[str]] = {}
    for key in sorted(listed, key=_SECOND_CHOICES.__contains__):
        number, meta = map(int, key.split(":"))
        state = upgraded(listed[key].removeprefix("minecraft:"), DATA_VERSION_OF_1_13)
        block = block_of(state)
        states[number, meta] = block, _corrected(block, meta, properties_in(state))
        for name, value in states[number, meta][1].items():
            values.setdefault((block, name), set()).add(value)
    # A property that has the same value for all of a block's metas is not held by them.
    return {
        key: (block, {name: v for name, v in properties.items() if len(values[block, name]) > 1})
        for key, (block, properties) in states.items()
    }


def _corrected(block: str, meta: int, properties: Properties) -> Properties:
    not_held: tuple[str, ...] = ()
    if block.endswith("_door"):
        not_held = ("facing", "open") if properties["half"] == "upper" else ("hinge", "powered")
    elif block.endswith("_trapdoor"):
        not_held = ("powered",)
    elif block == "skeleton_skull":
        not_held = ("rotation",)
    elif block.endswith("_button") and properties["face"] != "wall":
        properties["facing"] = "north"
    elif block == "lever":
        properties["facing"] = _LEVER_FACINGS.get(meta % 8, properties["facing"])
    elif block == "comparator":
        properties["powered"] = "true" if meta >= 8 else "false"
    return {name: value for name, value in properties.items() if name not in not_held}
