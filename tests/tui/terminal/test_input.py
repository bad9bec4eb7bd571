"""From bytes to events, with a fake clock."""

from itertools import combinations
from random import Random

import pytest
from textual import events

from tests.tui.terminal.streams_of_keys import INPUTS, cut, pasted, stream
from tui.terminal.input.splitter import Splitter
from tui.terminal.input.translator import Translator

MOST_PAUSE = 0.25


def play(*script):
    """A number in the script is a pause in seconds. Gives a word for each event."""
    splitter, translator, now, pieces = Splitter(), Translator(), 100.0, []
    for step in script:
        if isinstance(step, str | bytes):
            pieces += splitter.feed(step.encode() if isinstance(step, str) else step, now)
            continue
        now += step
        while splitter.deadline is not None and splitter.deadline <= now:
            pieces += splitter.expire(splitter.deadline)
    return [word(event) for piece in pieces for event in translator.events(piece)]


def word(event):
    match event:
        case events.Key():
            return event.character if event.is_printable else event.key
        case events.Paste():
            return f"paste {event.text}"
        case events.MouseEvent():
            return f"{type(event).__name__} {event.x},{event.y}"
    return type(event).__name__


def with_pauses(parts, pause):
    return [step for part in parts for step in (part, pause)]


MEANINGS = {
    "\x1b[C": ["right"],
    "\x1bOP": ["f1"],
    "\x1b[[B": ["f2"],
    "\x1b[24~": ["f12"],
    "\x1b[1;6D": ["ctrl+shift+left"],
    "\x1b[7$": ["shift+home"],
    "\x1b[Z": ["shift+tab"],
    "\x1b[115;5u": ["ctrl+s"],
    "\x1b[<0;12;3M": ["MouseDown 11,2"],
    b"\x1b[M \xc3\xa5": ["MouseDown 162,132"],
    b"\x1b[M#\xc8%": ["MouseUp 167,4"],
    b"\x1b[M \x00%": [],
    "\x1b[O": ["AppBlur"],
    "\x1b[?2026;2$y": ["TerminalSupportsSynchronizedOutput"],
    "\x1b[48;24;80;480;800t": ["Resize"],
    "\x1b[31m": [],
    "\x1b[999~": [],
    "\x1b\x1b[A": ["escape", "up"],
    "\x1b\x13": ["escape", "ctrl+s"],
    "æ→😀": ["æ", "→", "😀"],
    b"\xe6x\xff\x81\xf8": ["æ", "x", "ÿ", "ø"],
    "a\nb\r\n\r\n\n": ["a", "enter", "b", "enter", "enter", "enter"],
    pasted("å\r\n\x1b[31mb\x1b[m"): ["paste å\r\nb"],
    pasted("\x1b]8;;x\x1b\\a\x1b(B\x00\x1b"): ["paste a"],
    pasted("\x13\x1b[A\t"): ["paste \x13\t"],
    pasted(""): [],
}


def as_bytes(sent):
    return sent if isinstance(sent, bytes) else sent.encode()


@pytest.mark.parametrize(("sent", "meaning"), MEANINGS.items(), ids=map(ascii, MEANINGS))
def test_pauses_at_any_bytes_change_nothing(sent, meaning):
    data = b"<" + as_bytes(sent) + b">"
    places = range(1, len(data))
    for chosen in [(), *combinations(places, 1), *combinations(places, 2), places]:
        for pause in (0, 0.05, MOST_PAUSE):
            assert play(*with_pauses(cut(data, chosen), pause)) == ["<", *meaning, ">"], chosen


@pytest.mark.parametrize("sent", ["\x1b[1;5C", "\x1b[<0;12;3M", "\x1b[97;;97u", "😀"], ids=ascii)
def test_a_very_long_pause_garbles_nothing(sent):
    data = sent.encode()
    for place in range(1, len(data)):
        found = play("å", data[:place], 60, data[place:])
        # So long after an ESC, it has already acted as the Escape key.
        assert found == ["å", *["escape"] * (data[:place] == b"\x1b"), *play(data)]


def test_a_very_long_pause_in_a_paste_leaves_its_text_as_text():
    data = pasted("blå\r\n\t\x1b[31mtwo\r\n").encode()
    for place in range(1, len(data)):
        found = play("æ", data[:place], 60, data[place:], "x")
        pastes = [each.removeprefix("paste ") for each in found if each.startswith("paste ")]
        assert "".join(pastes).replace("\r\n", "\r") == "blå\r\ttwo\r", place
        assert [each for each in found if each[:6] not in ("paste ", "escape")] == ["æ", "x"]


def test_random_streams_mean_the_same_however_they_are_cut():
    for seed in range(100):
        random = Random(seed)
        data, _ = stream(random, len(INPUTS))
        parts = cut(data, random.sample(range(1, len(data)), random.randrange(len(data))))
        script = [step for part in parts for step in (part, random.uniform(0, MOST_PAUSE))]
        assert play(*script) == play(data), seed


def test_no_junk_locks_the_keyboard():
    junk = [b"\x1b", b"\x1b[", b"\x1b[200~", b"\x1b[<", b"\x1b[48;", b"99999999", b"\xf0"]
    junk += [bytes([byte]) for byte in b"0123;:$?[Mmtuy~O\r\x00\x9f"]
    for seed in range(2000):
        random = Random(seed)
        script = with_pauses(random.choices(junk, k=10), random.choice([0, 0.1, 2]))
        assert play(*script, 2, "\x13", 2)[-1] == "ctrl+s", script


@pytest.mark.parametrize(
    ("script", "meaning"),
    [
        (["\x1b", 0.4], ["escape"]),
        (["\x1b", 0.1, "x"], ["escape", "x"]),
        (["\x1b", 0.1, "f"], ["escape", "f"]),
        (["\x1bf"], ["ctrl+right"]),
        (["\x1b", 0.1, "[", 0.1, "1", 0.1, "]"], ["escape", "[", "1", "]"]),
        (["\x1b", 0.1, "[", 2], ["escape", "["]),
        (["\x1b", 0.1, "Ok"], ["escape", "O", "k"]),
        (["\x1b", 0.5, "OAK"], ["escape", "O", "A", "K"]),
        (["\x1b", 0.5, "[", 0.1, "A"], ["escape", "[", "A"]),
        (["\x1b[2", 2, "abc"], ["a", "b", "c"]),
        (["\x1b[2", 0.1, "\x13"], ["ctrl+s"]),
        (["\x1b[1;\x1b[C"], ["right"]),
        ([b"\xe5", 2], ["å"]),
        (["\x1b[200~abc", 2], ["paste abc"]),
        (["\x1b[200~abc", 2, "x", "\r"], ["paste abc", "x", "enter"]),
        (["\x1b[200~abc", 2, "xy\x13"], ["paste abc", "x", "y", "ctrl+s"]),
        (["\x1b[200~abc", 2, "\x1b", 0.4], ["paste abc", "escape"]),
        (["\x1b[200~abc\x1b[20", 2, "\x13"], ["paste abc", "ctrl+s"]),
        (["\x1b[200~abc", 0.1, "d", *[0.4, "\x13"] * 3], ["paste abcd", *["ctrl+s"] * 3]),
        (["\x1b[200~abc", 2, pasted("de")], ["paste abc", "paste de"]),
    ],
    ids=ascii,
)
def test_what_never_gets_its_rest(script, meaning):
    assert play(*script) == meaning


@pytest.mark.parametrize(
    ("kitty", "elsewhere"),
    [
        ("127;2u", "\x7f"),
        ("13;2u", "\r"),
        ("13;5u", "\r"),
        ("27;2;13~", "\r"),
        ("57414u", "\r"),
        ("27u", "\x1b"),
        ("27;65u", "\x1b"),
        ("91;5u", "\x1b"),
        ("9;2u", "\x1b[Z"),
        ("9;129u", "\t"),
        ("32;2u", " "),
        ("32;2;32u", " "),
        ("32;5u", "\x00"),
        ("45;6u", "\x1f"),
        ("95;5u", "\x1f"),
        ("54;6u", "\x1e"),
        ("93;5u", "\x1d"),
        ("115;69u", "\x13"),
        ("115;6u", "\x13"),
        ("1099::115;5u", "\x13"),
        ("97;65u", "A"),
        ("97;66;97u", "a"),
        ("49:33;2u", "!"),
        ("0;;101:769u", "e\u0301"),
        ("57400;129u", "1"),
        ("57413u", "+"),
        ("57417u", "\x1b[D"),
        ("1;65A", "\x1b[A"),
        ("1;133:2C", "\x1b[1;5C"),
        ("97;1:3u", ""),
        ("57358u", ""),
        ("57358;65;65u", ""),
        ("57441;2u", ""),
        ("99999999u", ""),
    ],
)
def test_kitty_keys_act_as_in_other_terminals(kitty, elsewhere):
    assert play(f"\x1b[{kitty}", 1) == play(elsewhere, 1)


def test_kitty_keys_that_other_terminals_lack_keep_their_names():
    assert play("\x1b[99;9u\x1b[127;69u") == ["super+c", "ctrl+backspace"]
