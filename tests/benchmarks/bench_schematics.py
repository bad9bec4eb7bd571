"""How fast schematics are written and read, against mcschematic."""

import tempfile
from pathlib import Path

import mcschematic

from compiler.targets import TARGETS, Export
from compiler.targets.releases import DEFAULT_MINECRAFT
from compiler.world.formats import read_structure
from compiler.world.structure import Structure
from tests.benchmarks.bench_merging import building
from tests.benchmarks.measuring import cells_into_dict, ratio
from tests.compiler.targets.schematic_support import cells_of


def figures():
    small, million = building(2), building(20)
    cells = cells_of(Structure.of(million))
    blocks = [(cell, f"minecraft:{state}") for cell, state in sorted(cells.items())]
    with tempfile.TemporaryDirectory() as folder:

        def writing(world, target):
            def write():
                name = f"ours.{target}"
                export = Export(
                    Structure.of(world), world, name, DEFAULT_MINECRAFT, True, lambda *_: None
                )
                Path(folder, name).write_bytes(TARGETS[target].export(export).data)

            return write

        def theirs():
            schematic = mcschematic.MCSchematic()
            for cell, block in blocks:
                schematic.setBlock(cell, block)
            schematic.save(folder, "theirs", mcschematic.Version.JE_1_20_1)

        yield ratio(
            "Write a million-block .schem, against mcschematic setting and saving it",
            writing(million, "schem"),
            theirs,
            at_most=0.1,
            rounds=3,
        )
        for target in ("schem", "nbt", "litematic"):
            what = f"Write 1,000,000 blocks as .{target}, against 100,000"
            yield ratio(what, writing(million, target), writing(small, target), 12)
            writing(million, target)()
            yield ratio(
                f"Read a million-block .{target}, against filling a dict",
                lambda target=target: read_structure(Path(folder, f"ours.{target}")),
                lambda: cells_into_dict(100),
                at_most=None,
                rounds=2,
            )
