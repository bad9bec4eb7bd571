"""What holds for every target, whichever language it serves."""

import pickle

import pytest

from compiler.exporting import Order, fitting_targets, produce
from compiler.importing import import_structure
from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.languages import ENDINGS, language_named
from compiler.targets import TARGETS, Job
from compiler.text.source import Source, Span
from compiler.world.structure import Structure
from tests.compiler.targets.schematic_support import ASYMMETRIC, world_of
from tests.support import compile_text

SPAN = Span(0, 1)
ONE = ir.Constant(SPAN, 1)
GENERATORS = [name for name, target in TARGETS.items() if target.generator]


def copied(value):
    return pickle.loads(pickle.dumps(value))


@pytest.mark.parametrize("language", ENDINGS)
def test_generated_code_can_be_sent_to_another_process(language):
    compilation = compile_text(language_named(language).template, language)
    for name in compilation.language.targets:
        output = produce(compilation, Order(copied(TARGETS[name])))
        assert any(line.span for line in output.lines)
        assert copied(output) == output


@pytest.mark.parametrize(
    "target", fitting_targets(language_named("vmp"), bake=True), ids=lambda target: target.name
)
def test_exported_blocks_can_be_sent_to_another_process(target):
    compilation = compile_text("function main() block b = OAK_DOOR build b end function")
    output = produce(compilation, Order(target, bake=True))
    assert output.content
    assert copied(output) == output


def test_an_imported_program_can_be_sent_to_another_process():
    cells = ASYMMETRIC | {(0, 0, 0): "create:cogwheel"}
    imported = import_structure(Structure.of(world_of(cells)), "hut.schem")
    assert imported.text and imported.losses
    assert copied(imported) == imported


def generated(target, expression):
    name, variable = ir.Name("main", "", SPAN), ir.Name("x", "", SPAN)
    main = ir.Function(SPAN, name, (), (variable,), (ir.Assign(SPAN, variable, expression),))
    return TARGETS[target].generate(Job(ir.Program((main,), name), Source("x"), None))


@pytest.mark.parametrize("target", GENERATORS)
def test_a_primitive_that_a_generator_lacks_is_named(target):
    with pytest.raises(NotImplementedError, match="cannot write the primitive READ"):
        generated(target, ir.Builtin(SPAN, Primitive.READ, ()))


@pytest.mark.parametrize(
    ("target", "operator"),
    [
        ("csharp", ir.Operator.FLOOR_DIVIDE),
        ("scriptcraft", ir.Operator.TRUNCATE_DIVIDE),
        ("computercraft", ir.Operator.TRUNCATE_MODULO),
    ],
)
def test_a_division_that_a_generator_lacks_is_named(target, operator):
    with pytest.raises(NotImplementedError, match=f"cannot write the operator {operator.name}"):
        generated(target, ir.Arithmetic(SPAN, operator, ONE, ONE, ir.SAFE_INTEGERS))
