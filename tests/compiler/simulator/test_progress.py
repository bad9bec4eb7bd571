"""A run that takes a while says which loop is to blame, and how far it has got."""

import pytest

from compiler.simulator import meter
from compiler.simulator.errors import Cancelled
from compiler.simulator.settings import Settings
from compiler.simulator.terminal import Terminal
from tests.support import blocks_of, compile_text, extremes


class Clock:
    """Gains a little whenever it is read, so no test depends on the machine's speed."""

    def __init__(self):
        self.now, self.gain = 0, 0.01

    def __call__(self):
        self.now += self.gain
        return self.now


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    monkeypatch.setattr(meter, "monotonic", Clock())
    return meter.monotonic


def reports(text, language, *, see=lambda progress: progress, how="run", most=3, **settings):
    heard = []

    def listen(progress):
        heard.append(see(progress))
        if len(heard) == most:
            raise Cancelled

    compilation = compile_text(text, language)
    with pytest.raises(Cancelled):
        getattr(compilation, how)(compilation.entry(), Settings(on_progress=listen, **settings))
    return heard


def is_marked(text, progress):
    """Whether the notice starts on the line that holds the word `blamed`."""
    return "blamed" in text[progress.notice.span.start :].partition("\n")[0]


# Each has a short loop around the long one, and a short loop inside it that prints or builds.
LOOPS = {
    "vmp": extremes.vmp(
        "repeat(2)\nrepeat(9999999) // blamed\nrepeat(9) nn = nn + 1 end repeat\n"
        "build b up(1) end repeat end repeat"
    ),
    "ml8": extremes.ml8(
        "do 2 times\ndo 9999999 times using blamed\ndo 9 times nn = nn + 1. enddo\n"
        'place "stone". step up. enddo enddo'
    ),
    "komet": "func f() do for k in 1..9 do end end\nfor i in 1..2 do\n"
    "forever do // blamed\nf(); print(i); end end",
    "mocca": "let blamed and k in begin blamed assignment 1 followed by\n"
    "while blamed less than 2 begin\nk assignment 0 followed by\n"
    "while k less than 9 begin k assignment k add 1 end followed by print k end end",
    "gameparser": "for i in [1, 2] {\nfor blamed in (1..9999999) {\n"
    "blamed = 0 for k in (1..9) { } write(i) } }",
}


@pytest.mark.parametrize("how", ["run", "record"])
@pytest.mark.parametrize("language", LOOPS)
def test_the_loop_that_keeps_going_is_named_with_its_true_rounds(language, how):
    def check(progress):
        done = len(blocks_of(progress.run)) + progress.run.output.count("\n")
        assert is_marked(LOOPS[language], progress)
        # The round that is under way may have printed or built already.
        assert 0 < done - 1 <= progress.rounds <= done
        assert f"{progress.rounds:,} rounds" in progress.notice.message
        return done

    first, second, third = reports(LOOPS[language], language, see=check, how=how)
    assert first < second < third


def test_a_loop_is_found_under_many_others():
    text = extremes.nest("for i@ in 1..1 do\n", "forever do // blamed\nend\n", "end\n", 40)
    assert all(is_marked(text, each) for each in reports(text, "komet"))


def test_a_finished_loop_is_no_longer_blamed():
    text = "for i in 1..9000 do end\nforever do // blamed\nend"
    first, *_, last = reports(text, "komet", most=4)
    assert (is_marked(text, first), is_marked(text, last)) == (False, True)


@pytest.mark.parametrize(
    "body", ["blamed(n - 1); blamed(n - 1);", "for i in 1..3 do blamed(n - 1); end"]
)
def test_long_recursion_names_the_function(body):
    text = f"func blamed(n) do\nif n > 0 do {body} end end\nfor i in 1..2 do blamed(40); end"
    for progress in reports(text, "komet"):
        assert text[slice(*progress.span)] == "blamed"
        assert "calling itself" in progress.notice.message


def test_one_long_operation_is_named():
    text = 'ff ["robot"] forward(n);\nforward(9999999); // blamed'
    assert all(is_marked(text, each) for each in reports(text, "komet"))


def test_a_loop_that_is_stuck_in_one_round_shows_what_it_waits_for():
    text = 'ff ["robot"] forward(n);\nfor blamed in 1..2 do\nforward(9999999);\nend'
    for progress in reports(text, "komet"):
        assert is_marked(text, progress)
        assert text[slice(*progress.notice.note.span)] == "forward(9999999)"


@pytest.mark.parametrize("slow", ['s = s + "ha"', "write(s.len + read().len)"])
def test_slow_rounds_do_not_wait_for_a_batch_of_steps(slow):
    class Endless(Terminal):
        def read_line(self):
            return "x"

    text = f's = "ha" * 100000\nwhile true {{ # blamed\n{slow} }}'
    [progress] = reports(text, "gameparser", most=1, terminal=Endless())
    assert is_marked(text, progress)
    assert progress.rounds < 100


def test_reports_start_within_half_a_second_and_come_twice_a_second(clock):
    clock.gain = 0.002
    times = reports("forever do end", "komet", see=lambda _: clock.now)
    assert times == pytest.approx([0.4, 0.9, 1.4], abs=0.1)


def test_waiting_does_not_count(clock):
    class Slow(Terminal):
        def wait(self, seconds):
            clock.now += seconds

        def read_line(self):
            clock.now += 5
            return ""

    heard = []
    text = "for i in (1..30) { wait(9) for k in (1..2000) { } read() }"
    compilation = compile_text(text, "gameparser")
    run = compilation.run(compilation.entry(), Settings(on_progress=heard.append, terminal=Slow()))
    assert (run.failure, heard) == (None, [])
