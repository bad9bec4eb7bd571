"""`craftbench import`: turns a schematic or structure file into a program."""

import sys
from argparse import Namespace
from pathlib import Path

from compiler.importing import import_structure, writable_language
from compiler.text.wording import count, printable
from compiler.world.formats import read_structure
from tui.cli.progress import progress_line
from tui.cli.reporting import Exit
from tui.cli.writing import check_destination, write_result


def main(options: Namespace) -> Exit:
    check_destination(options.output, options.file, writable_language().name)
    path = Path("/dev/stdin" if options.file == "-" else options.file)
    with progress_line() as progress:
        progress("Reading the file", 0)
        structure = read_structure(path)
        progress("Writing the program", 0)
        imported = import_structure(structure, path.name)
    write_result(options.output, imported.text.encode(), is_text=True)
    if options.output != "-":
        wrote = f"Wrote {options.output}: a program that builds {count(imported.blocks, 'block')}."
        print(printable(wrote), file=sys.stderr)
    for loss in imported.losses:
        print(loss, file=sys.stderr)
    return Exit.DONE
