"""Random input whose effect on the text is known, and ways to cut it up."""

from itertools import pairwise

LEFT, RIGHT, END = "\x1b[D", "\x1b[C", "\x1b[F"


def pasted(text):
    return f"\x1b[200~{text}\x1b[201~"


# What the terminal sends, and what that adds to the end of the text.
INPUTS = [
    ("word", "word"),
    ("[C", "[C"),
    ("blå木😀", "blå木😀"),
    ("\r", "\n"),
    ("a\nb\r\nc", "a\nb\nc"),
    ("xy\x7f", "x"),
    (f"13{LEFT}2{RIGHT}", "123"),
    ("ac\x1bODb\x1bOF", "abc"),
    (f"pq{LEFT}\x1b[3~", "p"),
    ("uv\x1b[1;2Dw", "uw"),
    ("\x1b[97;2;65u\x1b[57441;2u\x1b[229;;229u", "Aå"),
    ("\x1b[<35;12;7M", ""),
    ("\x1b[I", ""),
    (pasted("one\rtwo"), "one\ntwo"),
    (pasted("æ→😀 [201~ z"), "æ→😀 [201~ z"),
    (pasted("\x1b[31mred\x1b[0m\r\nplain"), "red\nplain"),
]


def stream(random, count):
    """Bytes, and the text that they type."""
    sent, typed = zip(*random.sample(INPUTS * (count // len(INPUTS) + 1), count), strict=True)
    return "".join(sent).encode(), "".join(typed)


def cut(data, places):
    return [data[start:end] for start, end in pairwise([0, *sorted(places), len(data)])]
