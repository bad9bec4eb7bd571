import pytest

from compiler.ir.nodes import Name
from compiler.targets.codegen.identifiers import Scope, ascii_spelling
from compiler.text.source import NOWHERE


def declared(scope, *texts):
    names = [Name(text, "int", NOWHERE) for text in texts]
    scope.declare(names)
    return [scope[name] for name in names]


@pytest.mark.parametrize(
    ("text", "spelling"),
    [("træ", "trae"), ("Ål", "Aal"), ("café", "cafe"), ("&", "anchor"), ("塔", "u5854")],
)
def test_spelling(text, spelling):
    assert ascii_spelling(text) == spelling


def test_a_name_that_is_fine_keeps_its_spelling():
    names = declared(Scope(["new"]), "new", "træ", "!", "new_2", "trae", "start")
    assert names == ["new_3", "trae_2", "start_2", "new_2", "trae", "start"]


def test_an_inner_scope_hides_nothing_and_leaves_nothing_behind():
    outer = Scope()
    declared(outer, "wall")
    assert declared(Scope(outer=outer), "wall", "size") == ["wall_2", "size"]
    assert declared(Scope(outer=outer), "size") == ["size"]
