"""What `craftbench run` loads and prints."""

import subprocess
import sys

import pytest

from tests.support import ROOT, extremes


@pytest.mark.parametrize(
    ("name", "text", "flags"),
    [
        ("a.game", "write(1)", []),
        ("a.game", "write(1)", ["--json"]),
        ("a.mocca", extremes.mocca("print 1"), []),
        ("a.komet", "print(1);", []),
        ("a.vmp", "function main() up(1) end function", []),
        ("a.ml8", "function main step up. endfunction", ["--json"]),
    ],
)
def test_a_program_that_builds_nothing_does_not_load_numpy(tmp_path, name, text, flags):
    (tmp_path / name).write_text(text)
    arguments = ["run", str(tmp_path / name), *flags]
    script = (
        f"import sys; from tui.cli import main; assert main({arguments}) == 0;"
        "assert 'numpy' not in sys.modules"
    )
    done = subprocess.run([sys.executable, "-c", script], cwd=ROOT, text=True, capture_output=True)
    assert (done.returncode, done.stderr) == (0, "")


@pytest.mark.parametrize(
    "body",
    [
        "repeat(300) build STONE forward(1) end repeat",
        "repeat(300) build STONE right(1) end repeat",
        "repeat(3000) build STONE up(1) build DIRT up(1) end repeat",
    ],
)
def test_a_very_long_build_is_summed_up(craftbench, tmp_path, body):
    (tmp_path / "a.vmp").write_text(f"function main() {body} end function")
    out = craftbench("run", "a.vmp").out
    assert "too big to print" in out and "stone" in out
    assert out.count("\n") < 10
