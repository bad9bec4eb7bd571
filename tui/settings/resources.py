"""Finds the themes and examples that ship with craftbench."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]
# A wheel carries them inside `tui`; a checkout has them beside it.
_ROOT = _PACKAGE / "bundled" if (_PACKAGE / "bundled").is_dir() else _PACKAGE.parent

THEMES = _ROOT / "themes"
EXAMPLES = _ROOT / "examples"
