"""How the workbench answers keys, and what it costs while nobody presses any."""

import random
import time
from contextlib import ExitStack
from pathlib import Path
from statistics import median, quantiles

from tests.benchmarks.long_programs import PATTERNS
from tests.benchmarks.measuring import Figure
from tests.benchmarks.sessions import BARE_APP, CRAFTBENCH, ROWS, Session, new_user
from tests.support import ROOT
from tests.support.processes import is_alive

DOWN, RIGHT, END, BACKSPACE, ESCAPE = "\x1b[B", "\x1b[C", "\x1b[F", "\x7f", "\x1b"
F1, F5, F7, CTRL_A, CTRL_F, CTRL_P = "\x1bOP", "\x1b[15~", "\x1b[18~", "\x01", "\x06", "\x10"
# Each app, its key for selecting everything, and the rows that hold the text. Below those, a
# message about the unfinished line can show the next letters before they are typed.
APPS = (CRAFTBENCH, CTRL_A, 17), (BARE_APP, F7, ROWS)
# A quick typist. The next key meets a running compile.
PAUSE_SECONDS = 0.09, 0.15
# The keys that open something, a word that shows it is open, and the keys that close it.
DETOURS = {
    "help": (F1, "Fix the problem", ESCAPE),
    "the debugger": (F5, "Debugger", ESCAPE),
    "the stepper": (F7, "Next phase", ESCAPE),
    "an edit": ("// zzz\r", "// zzz", ""),
    "the search field": (CTRL_F, "Find", ""),
    "the open palette": (CTRL_P, "Enlarge the pane", ""),
}
# A lone Escape takes a moment to be believed, and an edit to reach the recovery file.
AFTERMATH_SECONDS = 1
IDLE_SECONDS = 1


def saved(pattern, lines, user):
    # A name of its own, or the workbench would offer to recover an earlier session's text.
    folder = Path(user["HOME"])
    file = folder / f"long{len(list(folder.iterdir()))}{pattern.ending}"
    file.write_text(pattern.text(lines), "utf-8")
    return file


def type_at_end(app, file, keys, user):
    """The seconds until each letter showed, and the bytes sent for each key."""
    command, select_all, text_rows = app
    pauses = random.Random(0)
    with Session(command, file, user) as session:
        session.moment_of(file.read_text("utf-8").split("\n")[0][:20])
        for key in (select_all, RIGHT):
            session.settle()
            session.press(key)
        session.settle()
        before, screen, moments = session.received, session.screen, []
        for key in keys:
            moments.append(session.press(key))
            session.listen(pauses.uniform(*PAUSE_SECONDS))
        delays = []
        for index, moment in enumerate(moments):
            line = keys[: index + 1].split("\r")[-1]
            # A space, or text that was on the screen already, has no echo to look for.
            if not keys[index].isspace() and line not in screen:
                delays.append(session.moment_of(line, text_rows) - moment)
        assert min(delays) > 0, "Something else on the screen was taken for an echo."
        session.settle()
        return delays, (session.received - before) / len(keys)


def in_both_apps(pattern, lines, user):
    return [type_at_end(app, saved(pattern, lines, user), pattern.typed, user) for app in APPS]


def bytes_per_key(where, ours, theirs):
    what = f"Bytes sent per key {where}, against the bare app"
    return Figure(what, ours / theirs, "x", 3, f"{ours:,.0f} against {theirs:,.0f}")


def typing(user):
    echoes, sent = ([], []), {}
    for language, pattern in PATTERNS.items():
        delays, sent[language] = zip(*in_both_apps(pattern, 2000, user), strict=True)
        for pool, found in zip(echoes, delays, strict=True):
            pool += found
    ours, theirs = map(median, echoes)
    what = "Key to echo in 2,000 lines while compiling, median, against the bare app"
    details = f"{ours * 1000:.1f} ms against {theirs * 1000:.1f} ms; {len(echoes[0])} keys"
    yield Figure(what, ours / theirs, "x", 1.2, details)
    ours, theirs = (quantiles(pool, n=20)[-1] for pool in echoes)
    yield Figure(
        "Key to echo in 2,000 lines while compiling, 95th percentile, against the bare app",
        ours / theirs,
        "x",
        2,
        f"{ours * 1000:.1f} ms against {theirs * 1000:.1f} ms",
    )
    worst = max(sent, key=lambda language: sent[language][0] / sent[language][1])
    yield bytes_per_key(f"in 2,000 lines (the worst language, {worst})", *sent[worst])
    # A short program compiles between any two keys, so the other panes keep changing too.
    _, short = zip(*in_both_apps(PATTERNS["VMP"], 30, user), strict=True)
    yield bytes_per_key("in 30 lines of VMP", *short)


def last_key_to_world(language, pattern, user):
    """Change a loop's count, and wait for the world's legend to show the new number of blocks."""
    delays = {200: [], 2000: []}
    with ExitStack() as stack:
        sessions = {}
        for lines in delays:
            session = stack.enter_context(Session(CRAFTBENCH, saved(pattern, lines, user), user))
            session.moment_of("No problems")
            session.press(DOWN * pattern.head.count("\n") + END)
            session.settle()
            sessions[lines] = session
        for count in range(2, 10):
            for lines, session in sessions.items():
                moment = session.press(f"{BACKSPACE}{count}")
                delays[lines].append((session.moment_of(f"glass {count}") - moment) * 1000)
                session.settle()
    short, long = map(median, delays.values())
    what = f"Last key to updated world in 200 lines of {language}"
    yield Figure(what, short, " ms", 200, f"the slowest took {max(delays[200]):.0f} ms")
    what = f"Last key to updated world in 2,000 lines of {language}, against 200 lines"
    yield Figure(what, long / short, "x", 2, f"{long:.0f} ms against {short:.0f} ms")


def stopping(user):
    """How soon an endless loop is named, and how soon an edit ends it."""
    file = Path(user["HOME"], "endless.game")
    file.write_text('s = "" while s != "x" { s = s + "ha" }\n', "utf-8")
    named, ended = [], []
    with Session(CRAFTBENCH, file, user) as session:
        session.moment_of("rounds so far")
        for _ in range(5):
            job = session.processes[-1]
            moment = session.press("#")
            while is_alive(job):
                session.listen(0.001)
            ended.append((time.perf_counter() - moment) * 1000)
            session.settle()
            moment = session.press(BACKSPACE)
            named.append((session.moment_of("rounds so far") - moment) * 1000)
    yield Figure(
        "Last key to the notice of an endless loop", max(named), " ms", 1000, "the worst of 5"
    )
    yield Figure("Key to the end of the running process", max(ended), " ms", 200, "the worst of 5")


def resting(session):
    """The share of a core, the bytes and the threads of an app that is left alone."""
    session.settle()
    used, received = session.cpu_seconds, session.received
    session.listen(IDLE_SECONDS)
    share = 100 * (session.cpu_seconds - used) / IDLE_SECONDS
    return share, session.received - received, len(session.threads)


def idle(user):
    example = ROOT / "examples/vmp/castle.vmp"
    with Session(BARE_APP, example, user) as session:
        session.moment_of("//")
        bare_share, _, bare_threads = resting(session)
    with Session(CRAFTBENCH, example, user) as session:
        session.moment_of("commands")
        rests = [resting(session)]
        memory = session.peak_megabytes
        for opening, sign, closing in DETOURS.values():
            session.press(opening)
            session.moment_of(sign)
            session.press(closing)
            session.listen(AFTERMATH_SECONDS)
            rests.append(resting(session))
        later_memory = session.peak_megabytes
    share, sent, threads = map(max, zip(*rests, strict=True))
    when = f"the worst of: after the start, {', '.join(DETOURS)}"
    yield Figure("Idle: share of one core", share, "%", 0.5, f"bare app {bare_share:.2f}%; {when}")
    yield Figure("Idle: bytes sent", sent, "", 0, when)
    details = f"{threads} against {bare_threads}"
    yield Figure("Idle: threads beyond the bare app's", threads - bare_threads, "", 0, details)
    details = f"{later_memory:.0f} MB once help, the debugger and the stepper have been open"
    yield Figure(
        "Peak memory with an example open, all processes together", memory, " MB", 120, details
    )


def figures():
    with new_user() as user:
        yield from typing(user)
        for language, pattern in PATTERNS.items():
            if pattern.row:
                yield from last_key_to_world(language, pattern, user)
        yield from stopping(user)
        yield from idle(user)
