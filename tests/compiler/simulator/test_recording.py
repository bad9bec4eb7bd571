"""Stepping must agree with plain running, and going back with going forward."""

import random

import pytest

from compiler import limits
from compiler.languages import ENDINGS
from compiler.simulator.recording.recorder import Recorder
from compiler.simulator.settings import Settings
from compiler.simulator.terminal import ScriptedTerminal
from tests.support import blocks_of, compile_text, random_program, run_of
from tests.support.sweeps import seeds

in_all_languages = pytest.mark.parametrize("language", ENDINGS)
with_seeds = pytest.mark.parametrize("seed", seeds(2, 8))


def recorded(text, language, **settings):
    compilation = compile_text(text, language)
    assert compilation.ok, compilation.diagnostics
    return compilation.record(compilation.entry(), Settings(**settings))


def lines_of(text, recording, steps):
    return [text.count("\n", 0, recording.moment(step).span.start) + 1 for step in steps]


def values_at(recording, step):
    return {each.name: each.value for each in next(recording.moment(step).stack()).variables}


@with_seeds
@in_all_languages
def test_a_stepped_run_ends_as_the_plain_run_does(language, seed):
    text = random_program(language, seed)
    plain, recording = run_of(compile_text(text, language)), recorded(text, language)
    end = recording.moment(recording.last)
    assert (blocks_of(end), end.output, end.position) == (
        blocks_of(plain),
        plain.output,
        plain.position,
    )
    assert sorted(end.world.states()) == sorted(plain.world.states())
    assert recording.run.failure == plain.failure


@with_seeds
@in_all_languages
def test_going_back_gives_the_state_that_going_forward_had(language, seed, monkeypatch):
    """The forward states are taken from the live machine, and owe nothing to the look-ups."""
    text = random_program(language, seed)
    steps = range(recorded(text, language).last + 1)
    chosen = random.Random(seed).sample(steps, min(len(steps), 12))
    live, note_moment = {}, Recorder.note_moment

    def spy(machine, span, frame, *, continues):
        if (step := len(machine.spans)) in chosen:
            numbers = {
                name.span: str(history.values[-1])
                for name, history in frame.variables.items()
                if type(history.values[-1]) is int
            }
            so_far = machine.outcome()
            live[step] = blocks_of(so_far), so_far.output, so_far.position, numbers
        note_moment(machine, span, frame, continues=continues)

    monkeypatch.setattr(Recorder, "note_moment", spy)
    recording = recorded(text, language)
    for step in sorted(chosen, reverse=True):
        moment = recording.moment(step)
        *state, numbers = live[step]
        assert [blocks_of(moment), moment.output, moment.position] == state
        shown = {(each.span, each.value) for each in next(moment.stack()).variables}
        assert set(numbers.items()) <= shown


TOWER = """\
function floor(b)
  block & = STONE
  build(top)
    & b b
  end build
end function
function main()
  repeat(2)
    floor(GLASS)
    up(1)
  end repeat
end function"""


def test_steps_follow_the_source_and_place_one_block_each():
    recording = recorded(TOWER, "vmp")
    assert lines_of(TOWER, recording, range(11)) == [7, 8, 9, 1, 2, 3, 4, 4, 10, 8, 9]
    assert [len(blocks_of(recording.moment(step))) for step in range(5, 9)] == [0, 1, 2, 3]


def test_over_out_and_breakpoints():
    recording = recorded(TOWER, "vmp")
    assert (recording.over(2), recording.over(8, -1), recording.over(5), recording.out(4)) == (
        8,
        2,
        8,
        8,
    )
    drawing = TOWER.index("build(top)")
    second = recording.seek(5, lambda span: span.start == drawing)
    assert (second, recording.seek(second, lambda span: span.start == drawing, -1)) == (13, 5)
    assert recording.seek(second, lambda span: span.start == drawing) == recording.last


def test_a_block_leads_to_its_moment_and_call_stack():
    recording = recorded(TOWER, "vmp")
    moment = recording.moment(recording.placed_at((2, 1, 0), recording.last))
    assert (2, 1, 0) not in blocks_of(moment)
    assert blocks_of(recording.moment(moment.step + 1))[2, 1, 0] == "glass"
    assert [(call.function, TOWER[slice(*call.span)]) for call in moment.stack()] == [
        ("floor", "b"),
        ("main", "floor(GLASS)"),
    ]
    assert recording.placed_at((2, 1, 0), 5) is None


def test_a_chunk_written_many_times_is_right_at_every_step():
    text = "function main() block b = STONE repeat(4) repeat(16) repeat(16) build b up(1) end repeat down(16) right(1) end repeat left(16) back(1) end repeat end function"  # noqa: E501
    recording = recorded(text, "vmp")
    counts = [recording.moment(n).world.materials().total() for n in range(0, recording.last, 2)]
    assert set(counts) == set(range(1025))


def test_a_list_is_shown_as_it_was_also_through_an_alias():
    text = 'define a := [1, [2]];\ndefine b := a[1];\nb["k"] := true;\na[0] := "x";\n'
    recording = recorded(text, "komet")
    assert [values_at(recording, step).get("a") for step in range(1, 6)] == [
        None,
        "[1, [2]]",
        "[1, [2]]",
        "[1, [0: 2, k: true]]",
        '["x", [0: 2, k: true]]',
    ]


def test_a_failure_leaves_the_recording_on_the_failing_step():
    text = "func half(n) do\n  return n / 2;\nend\nprint(half(4));\nprint(1 / (half(1)));\n"
    recording = recorded(text, "komet")
    end = recording.moment(recording.last)
    assert recording.run.failure.code == "division-by-zero"
    assert (lines_of(text, recording, [end.step]), end.output) == ([5], "2\n")
    assert [call.function for call in end.stack()] == ["main"]


def test_typed_input_is_part_of_the_recording():
    text = 'name = read("Who?")\nwrite("Hi " + name)\nread()'
    recording = recorded(text, "gameparser", terminal=ScriptedTerminal(["Ada"], more_to_come=True))
    assert recording.run.awaits_input
    assert recording.moment(recording.last).output == "Who?\nHi Ada\n"
    assert recording.reads == [2, recording.last]
    asking, answered = recording.moment(2), recording.moment(3)
    assert (asking.typed, asking.console(9)) == ([], [("printed", "Who?\n")])
    assert (answered.typed, answered.console(1)) == (["Ada"], [("typed", "Ada")])
    assert (values_at(recording, 3), answered.output) == ({"name": '"Ada"'}, "Who?\n")


def test_an_endless_run_stops_at_the_recording_limit(monkeypatch):
    monkeypatch.setattr(limits, "RECORDED_STEPS", 500)
    recording = recorded("forever do end", "komet")
    assert (recording.last, recording.run.failure.code) == (500, "recording-limit")
