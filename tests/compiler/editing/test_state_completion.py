"""Completing and colouring the states of a block."""

import pytest
from pygments.token import Name, String

from compiler.editing.completion import complete
from compiler.languages import language_named


def offers(language, marked):
    return complete(marked.replace("|", ""), marked.index("|"), language_named(language))


@pytest.mark.parametrize(
    ("language", "marked", "words"),
    [
        ("vmp", "b = OAK_SLAB[|", ["type=", "waterlogged="]),
        ("vmp", "b = OAK_STAIRS [ HALF = top, |, facing=east]", ["shape=", "waterlogged="]),
        ("vmp", "b = OAK_STAIRS[half=top,\n  Facing = R|]", ["right"]),
        ("vmp", "b = OAK_LOG[a|x=y]", ["axis"]),
        ("vmp", "b = STONE[|", []),
        ("ml8", 'place "door[hinge=|]".', ["left", "right"]),
        ("komet", 'place("up", "minecraft:oak_log[axis=|', ["x", "y", "z"]),
    ],
)
def test_the_offers_are_what_the_block_has(language, marked, words):
    assert [offer.text for offer in offers(language, marked)] == words


def test_an_offer_replaces_the_whole_word():
    assert offers("vmp", "LADDER[facing=ba|xx]")[0].span == (14, 18)


@pytest.mark.parametrize(
    ("language", "marked"), [("komet", "print(chest[tr|"), ("vmp", "b = LADDER[facing=back] re|")]
)
def test_elsewhere_the_offers_are_the_usual_ones(language, marked):
    assert offers(language, marked)[0].kind == "keyword"


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("vmp", "b = PISTON[facing=up, extended = true] up(1)"),
        ("vmp", "box(PISTON[facing=up, extended=true, size, 1, 1)"),
        ("ml8", 'place "piston[facing=up, extended=true]" up.'),
        ("komet", 'place("up", "piston[facing=up,extended=true]");'),
    ],
)
def test_keys_and_values_have_colours_of_their_own(language, text):
    tokens = list(language_named(language).pygments_lexer().get_tokens(text))
    assert "".join(word for _, word in tokens) == text
    assert [word for kind, word in tokens if kind is Name.Attribute] == ["facing", "extended"]
    assert [word for kind, word in tokens if kind is String.Symbol] == ["up", "true"]
