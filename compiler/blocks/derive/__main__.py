import argparse
from pathlib import Path

from compiler.blocks.bedrock import BEDROCK_FILE
from compiler.blocks.derive.bedrock import bedrock_text
from compiler.blocks.derive.catalogue import derive, legacy_text, states_text, table_text
from compiler.blocks.derive.numbers import numbers_text
from compiler.blocks.derive.upgrades import states_without_upgrade
from compiler.blocks.legacy import NUMBERS_FILE
from compiler.blocks.states import STATES_FILE
from compiler.blocks.tables import BLOCKS_FILE, LEGACY_FILE


def main() -> None:
    parser = argparse.ArgumentParser(description="Rebuild the block tables.")
    parser.add_argument("package", type=Path, help="the unpacked minecraft-data npm package")
    data = parser.parse_args().package / "minecraft-data" / "data"
    try:
        tables = {
            BLOCKS_FILE: table_text(derive(data)),
            STATES_FILE: states_text(data),
            LEGACY_FILE: legacy_text(data),
            NUMBERS_FILE: numbers_text(data),
            BEDROCK_FILE: bedrock_text(data),
        }
        left_behind = states_without_upgrade(data)
    except (OSError, LookupError, ValueError) as error:
        parser.error(str(error))
    for path, text in tables.items():
        path.write_text(text, encoding="ascii")
    if left_behind:
        parser.exit(
            1, "upgrading.py needs rules for these states:\n" + "\n".join(left_behind) + "\n"
        )


if __name__ == "__main__":
    main()
