"""What it costs to record a run, and to jump about in it."""

from itertools import islice

from tests.benchmarks.measuring import Figure, peak_megabytes, seconds
from tests.support import compile_text

PROGRAMS = {
    "building": (
        "vmp",
        """
function cell(nn, b)
  if (nn % 3 = 0) b = GLASS end if
  build b right(1)
end function
function main()
  int nn = 0
  repeat(9) repeat(40)
    repeat(40) cell(nn, STONE) nn = nn + 1 end repeat
    left(40) forward(1)
  end repeat back(40) up(1) end repeat
end function""",
    ),
    "list-changing": (
        "komet",
        """
define seen := [];
func note(n) do seen[n mod 500] := [n, n * n]; print(n); end
for n in 1..20000 do note(n); end""",
    ),
}


def record(name):
    language, text = PROGRAMS[name]
    compilation = compile_text(text, language)
    recording = compilation.record(compilation.entry())
    assert recording.last >= 100_000 and not recording.run.failure
    return recording


def jump(recording, step):
    moment = recording.moment(step)
    return moment.world, moment.output, [call.variables for call in islice(moment.stack(), 50)]


def figures():
    for name in PROGRAMS:
        recording = record(name)
        peak = peak_megabytes(f"from {__name__} import *; record({name!r})")
        what = f"Peak memory of a process that records a {name} run"
        yield Figure(what, peak, " MB", 100, f"{recording.last:,} steps")

        whole = min(seconds(lambda name=name: record(name)) for _ in range(3))
        slowest = max(
            min(seconds(lambda at=step, of=recording: jump(of, at)) for _ in range(2))
            for step in range(0, recording.last, recording.last // 37)
        )
        details = f"{slowest * 1000:.1f} ms against {whole * 1000:.0f} ms"
        what = f"Slowest of 38 jumps in the {name} run, against recording it"
        yield Figure(what, slowest / whole, "x", 0.1, details)
