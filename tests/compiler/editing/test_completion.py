import pytest

from compiler.editing.completion import Names, complete
from compiler.languages import language_named
from compiler.pipeline import Compilation
from compiler.text.source import Source

VMP = language_named("vmp")
PROGRAM = """\
function tower(height)
  int half = 2
  |
  int hidden = 3
end function
function house(huge)
end function
"""


def offers(marked, compiled=None):
    text = marked.replace("|", "")
    return complete(
        text, marked.index("|"), VMP, Names.of(Compilation(Source(compiled or text), VMP))
    )


@pytest.mark.parametrize(
    ("marked", "result"),
    [
        ("rep|", "repeat"),
        ("end rep|", "end repeat"),
        ("else-|", "else-if"),
        ("build(fr|)", "build(front)"),
        ("b = cobb|", "b = COBBLESTONE"),
        ("b = GLA|SZ x", "b = GLASS x"),
        ("b = STONE|", "b = STONE"),
    ],
)
def test_the_best_offer(marked, result):
    text, best = marked.replace("|", ""), offers(marked)[0]
    assert text[: best.span.start] + best.text + text[best.span.end :] == result


@pytest.mark.parametrize("is_stale", [False, True])
def test_names_are_those_in_scope_and_come_first(is_stale):
    typed = PROGRAM.replace("|", "up(1)\n" * 20 + "up(h|)")
    found = offers(typed, PROGRAM.replace("|", "") if is_stale else None)
    names = [offer.text for offer in found if offer.kind != "block"]
    assert names == ["height", "half", "house"] == [offer.text for offer in found[:3]]


def test_a_block_is_found_by_a_later_word_of_its_name():
    assert ("RED_WOOL", "red_wool") in [(offer.text, offer.block) for offer in offers("WOOL|")]


def test_a_name_being_declared_is_not_offered_to_itself():
    assert offers("function main()\n int zzz| = 1\nend function") == []
