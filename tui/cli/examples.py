"""`craftbench examples`: lists or copies the example programs."""

import shutil
from argparse import Namespace
from pathlib import Path

from compiler.text.wording import count
from tui.cli.reporting import Exit, UsageError
from tui.lessons.catalogue import shipped_lessons
from tui.settings.resources import EXAMPLES
from tui.workspace.examples import all_examples


def main(options: Namespace) -> Exit:
    if options.copy:
        try:
            _copy_to(Path(options.copy))
        except OSError as problem:
            raise UsageError(f"I can't write {problem.filename}: {problem.strerror}.") from None
        return Exit.DONE
    summaries = {
        each.path.relative_to(EXAMPLES).as_posix(): each.summary for each in all_examples()
    }
    width = max(map(len, summaries))
    for name, summary in summaries.items():
        print(f"{name:<{width}}  {summary}")
    print(f"\nLessons (Ctrl+L in the workbench): {', '.join(shipped_lessons())}")
    print("\nTo get your own copies: craftbench examples --copy FOLDER")
    return Exit.DONE


def _copy_to(folder: Path) -> None:
    copied = 0
    for original in sorted(path for path in EXAMPLES.rglob("*") if path.is_file()):
        copy = folder / original.relative_to(EXAMPLES)
        if copy.exists():
            print(f"Kept {copy}, which was already there.")
            continue
        copy.parent.mkdir(parents=True, exist_ok=True)
        shutil.copyfile(original, copy)
        copied += 1
    print(f"Copied {count(copied, 'file')} into {folder.resolve()}")
