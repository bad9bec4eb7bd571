"""What the one who starts a run can choose about it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import TYPE_CHECKING

from compiler import limits
from compiler.simulator.terminal import Terminal

if TYPE_CHECKING:
    from compiler.simulator.progress import Progress
    from compiler.simulator.speed.code_cache import CodeCache
    from compiler.world.terrain import Terrain


@dataclass(frozen=True, kw_only=True)
class Settings:
    max_steps: int = limits.STEPS
    max_megabytes: int = limits.MEGABYTES
    # Asked now and then while running. Once it says yes, the run raises `Cancelled`.
    is_cancelled: Callable[[], bool] = lambda: False
    # Hears of a run that has lasted about half a second, and then twice a second.
    on_progress: "Callable[[Progress], None] | None" = None
    # Giving the same cache to the next run saves compiling the functions that have not changed.
    code_cache: "CodeCache | None" = None
    # By default a robot starts on flat ground, and a builder in an empty world.
    terrain: "Terrain | None" = None
    terminal: Terminal = field(default_factory=Terminal)
    # The program's globals by name. Giving the same dict to the next run lets it carry on.
    memory: dict[str, object] | None = None
