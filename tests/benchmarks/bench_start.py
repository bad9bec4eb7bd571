"""How soon the workbench shows the source, and how soon `check` answers."""

import subprocess
import sys

from tests.benchmarks.measuring import Figure, ratio
from tests.benchmarks.sessions import BARE_APP, CRAFTBENCH, Session, new_user
from tests.support import ROOT

EXAMPLES = ROOT / "examples"
SMALL_FILES = {
    "VMP": EXAMPLES / "vmp/stair.vmp",
    "ML8": EXAMPLES / "ml8/pyramid.ml8",
    "Komet": EXAMPLES / "komet/strip_mine.komet",
    "MOCCA": EXAMPLES / "mocca/fibonacci.mocca",
    "Gameparser": EXAMPLES / "gameparser/quiz.game",
}


def seconds_to_source(command, file, user):
    with Session(command, file, user) as session:
        return session.moment_of(file.read_text("utf-8")[:20]) - session.started


def start(user):
    """Each language takes three turns. The pair with the median ratio counts.

    Best times would favour the bare app, whose short start more often fits in a fast moment.
    """
    pairs = [
        [seconds_to_source(command, file, user) for command in (CRAFTBENCH, BARE_APP)]
        for file in [*SMALL_FILES.values()] * 3
    ]
    ours, theirs = sorted(pairs, key=lambda pair: pair[0] / pair[1])[len(pairs) // 2]
    details = f"{ours * 1000:.0f} ms against {theirs * 1000:.0f} ms"
    what = "Start until the source is on screen, against the bare app"
    return Figure(what, ours / theirs, "x", 1.7, details)


def check(title, file, user, at_most):
    def run(*command):
        subprocess.run(command, env=user, cwd=user["HOME"], check=True)

    return ratio(
        f"`craftbench check` on {title}, against importing Lark",
        lambda: run(*CRAFTBENCH, "check", file),
        lambda: run(sys.executable, "-c", "import lark"),
        at_most,
    )


def figures():
    with new_user() as user:
        yield start(user)
        for language, file in SMALL_FILES.items():
            yield check(f"a small {language} file", file, user, at_most=3)
        homeless = user | {"XDG_CACHE_HOME": "/dev/null"}
        yield check("a small Komet file, with no cache", SMALL_FILES["Komet"], homeless, None)
