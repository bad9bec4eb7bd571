"""Every example and test program gives the JSON that it gave in the release. See `record.py`."""

import json

import pytest

from tests.released.answers import RECORD, short_answer, without_new_keys
from tests.released.new_warnings import NEW_WARNINGS
from tests.support import ROOT
from tui.cli import main

ENTRIES = {
    entry["program"]: entry for entry in map(json.loads, RECORD.read_text("utf-8").splitlines())
}


@pytest.mark.parametrize("program", ENTRIES)
def test_the_json_is_as_released(program, monkeypatch):
    monkeypatch.chdir(ROOT)
    entry = ENTRIES[program]
    for command, options in [("check", []), ("run", entry["options"])]:
        answer = short_answer(main, [command, program, *options], entry["input"])
        for code, line in NEW_WARNINGS.get(program, []):
            remove_warning(answer["diagnostics"], code, line)
        assert without_new_keys(answer, entry[command]) == entry[command]


def remove_warning(diagnostics, code, line):
    places = [(each["severity"], each["code"], each["line"]) for each in diagnostics]
    del diagnostics[places.index(("warning", code, line))]


def test_only_added_keys_are_forgiven():
    released = {"ok": True, "diagnostics": [{"line": 1}]}
    added = {"ok": True, "states": [], "diagnostics": [{"line": 1, "fix": None}]}
    assert without_new_keys(added, released) == released
    for diagnostics in ([], [{}], [{"line": 2}], [{"line": 1}, {"line": 1}]):
        assert without_new_keys(added | {"diagnostics": diagnostics}, released) != released
