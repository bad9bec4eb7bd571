"""Compiles generated C# with the real mcs, runs it, and compares it with the simulator."""

import os
import shutil
import subprocess

import pytest

from tests.support import run_of

_DRIVER = """
class Driver {
  static void Main(string[] names) {
    var flags = System.Reflection.BindingFlags.Static | System.Reflection.BindingFlags.NonPublic;
    System.Type.GetType(names[0] + ".Program").GetMethod("Main", flags).Invoke(null, null);
  }
}
"""


def require_compiler():
    if shutil.which("mcs") and shutil.which("mono"):
        return
    reason = "no C# compiler: install mono-mcs to test the generated C#"
    if os.environ.get("CRAFTBENCH_REQUIRE_CSHARP"):
        pytest.fail(reason)
    pytest.skip(reason)


def run_tool(folder, *command, locale="C"):
    environment = os.environ | {"LC_ALL": locale, "LANG": locale}
    done = subprocess.run(command, cwd=folder, env=environment, capture_output=True, timeout=300)
    return done.stdout.decode(), done.stderr.decode(), done.returncode


def mcs(folder, *arguments):
    """Has to succeed without a word, at the highest warning level."""
    assert run_tool(folder, "mcs", "-warn:4", "-out:program.exe", *arguments) == ("", "", 0)


def simulated(compilation):
    """The stdout, stderr and exit status that the C# has to have."""
    run = run_of(compilation)
    if not (failure := run.failure):
        return run.output, "", 0
    source = compilation.source
    place = f"{source.name}, line {source.line_of(failure.span.start)}"
    hint = f"{failure.hint}\n" if failure.hint else ""
    return run.output, f"{place}: {failure.message}\n{hint}", 1


def assert_all_agree(compilations, folder):
    """Starting mcs is slow, so one assembly holds all the programs, each in a namespace."""
    require_compiler()
    programs = {}
    for compilation in compilations:
        assert compilation.ok, compilation.diagnostics
        # Optimizing often changes nothing, and then one run of the C# speaks for both.
        programs.setdefault(compilation.generate("csharp").text, []).append(compilation)
    assert programs
    (folder / "Driver.cs").write_text(_DRIVER)
    for number, code in enumerate(programs):
        (folder / f"P{number}.cs").write_text(f"namespace P{number} {{\n{code}}}\n", "ascii")
    mcs(folder, "-main:Driver", *(path.name for path in folder.glob("*.cs")))
    results = []
    for number, alike in enumerate(programs.values()):
        result = run_tool(folder, "mono", "program.exe", f"P{number}")
        for compilation in alike:
            assert result == simulated(compilation), (f"P{number}.cs", compilation.source.text)
        results.append(result)
    return results
