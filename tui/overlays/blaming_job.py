"""In the runner: finds all the blocks that one statement's calls have placed."""

from compiler.text.source import Span
from compiler.world.chunks import World
from tui.workspace.request import Request


def world_blaming(statement: Span, request: Request) -> World:
    """A cell only knows the innermost statement that set it, so this takes another run."""
    compilation = request.compile()
    return compilation.world_blaming(request.entry_in(compilation), request.settings(), statement)
