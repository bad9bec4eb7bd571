"""All that the panes show about one version of the text."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Swatch
from tui.viewer import Scene
from tui.workspace.printout import Printout
from tui.workspace.request import Request
from tui.workspace.transcript import Moment

if TYPE_CHECKING:
    from compiler.ir.nodes import Entry
    from compiler.simulator.outcome import Run


@dataclass(frozen=True, eq=False)
class Build:
    request: Request
    # Whether the text itself is free of errors.
    ok: bool = False
    diagnostics: Sequence[Diagnostic] = ()
    swatches: Sequence[Swatch] = ()
    # A way to call each of the program's functions, and the call that was chosen.
    calls: Sequence[str] = ()
    entry: "Entry | None" = None
    # While this is true, the fields below hold the run so far.
    running: bool = False
    run: "Run | None" = None
    scene: Scene | None = None
    printout: Printout = field(default_factory=Printout)
    # For a program with no world: the console as it is at the first read, or at the end.
    console: Moment | None = None
    # The job failed or was killed, so asking the compiler for more may fail again.
    crashed: bool = False
