"""Runs a Komet program both in the simulator and on the robot double, and compares."""

from compiler.languages import language_named
from compiler.pipeline import Compilation
from compiler.text.source import Source
from compiler.world.chunks import World
from compiler.world.starting_worlds import terrain_named
from tests.compiler.targets.robot_double import Robot
from tests.support import blocks_of, run_of

VERSIONS = ("lua52", "lua53")


def compiled(text, folder=None, optimize=True):
    compilation = Compilation(Source(text, "test.komet", folder), language_named("komet"), optimize)
    assert compilation.ok, (compilation.diagnostics, text)
    return compilation


def robot_in(world="flat", **options):
    return Robot(World(terrain_named(world)).block_at, **options)


def assert_agrees(compilation, world=None):
    """Gives the simulator's run."""
    world = world or compilation.world_comment or "flat"
    run = run_of(compilation, terrain=terrain_named(world))
    expected = run.output
    if run.failure:
        line = compilation.source.line_of(run.failure.span.start)
        expected += f"Error on line {line}: {run.failure.message}\n"
    output = compilation.generate("opencomputers")
    assert {each.code for each in output.diagnostics} <= {"paste-limit", "state-lost"}
    for version in VERSIONS:
        robot = robot_in(world).run(output.text, version)
        assert robot.printed == expected, version
        assert (robot.changes(), robot.position) == (blocks_of(run), run.position), version
    return run
