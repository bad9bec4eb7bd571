"""A language's name stays in its own folder."""

import re

import pytest

from compiler.languages import ENDINGS
from tests.support import ROOT

LANGUAGES = ROOT / "compiler" / "languages"
# The registry, the choice of a first example, and the file names in the commands' help.
MAY_NAME_ANY = [
    LANGUAGES / "__init__.py",
    ROOT / "tui/workspace/examples.py",
    ROOT / "tui/cli/arguments.py",
]


@pytest.mark.parametrize("language", ENDINGS)
def test_no_shared_file_names_a_language(language):
    naming = [
        path.relative_to(ROOT).as_posix()
        for package in ("compiler", "tui")
        for path in (ROOT / package).rglob("*")
        if path.suffix in (".py", ".lua", ".lark", ".tcss", ".js", ".cs")
        and path not in MAY_NAME_ANY
        and not path.is_relative_to(LANGUAGES / language)
        and re.search(rf"\b{language}\b", path.read_text("utf-8"), re.IGNORECASE)
    ]
    assert naming == []
