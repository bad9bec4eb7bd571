"""Keeps `pipeline.py` from doing, or even importing, more than it is asked for.

`check` has to start quickly, and needs neither the simulator nor the code generators. So the
names below are imported when they are first used: `on_demand.simulate(...)`.
"""

from collections.abc import Callable
from importlib import import_module
from typing import TYPE_CHECKING, Any, Generic, TypeVar, cast

from compiler.limits.garbage_collection import collector_paused

if TYPE_CHECKING:
    from compiler.entry import choose_entry as choose_entry
    from compiler.ir.endless_loops import warn_of_endless_loops as warn_of_endless_loops
    from compiler.ir.passes import optimize as optimize
    from compiler.ir.shallow import make_shallow as make_shallow
    from compiler.simulator.blaming import world_blaming as world_blaming
    from compiler.simulator.recording.recording import Recording as Recording
    from compiler.simulator.recording.recording import record as record
    from compiler.simulator.run import Run as Run
    from compiler.simulator.run import simulate as simulate
    from compiler.simulator.settings import Settings as Settings
    from compiler.targets import TARGETS as TARGETS
    from compiler.targets import Job as Job
    from compiler.targets import Output as Output
    from compiler.world.chunks import World as World
    from compiler.world.starting_worlds import terrain_named as terrain_named
else:
    _MODULES = {
        "compiler.entry": ["choose_entry"],
        "compiler.ir.endless_loops": ["warn_of_endless_loops"],
        "compiler.ir.passes": ["optimize"],
        "compiler.ir.shallow": ["make_shallow"],
        "compiler.simulator.blaming": ["world_blaming"],
        "compiler.simulator.recording.recording": ["Recording", "record"],
        "compiler.simulator.run": ["Run", "simulate"],
        "compiler.simulator.settings": ["Settings"],
        "compiler.targets": ["TARGETS", "Job", "Output"],
        "compiler.world.chunks": ["World"],
        "compiler.world.starting_worlds": ["terrain_named"],
    }

    def __getattr__(name: str) -> object:
        for module, names in _MODULES.items():
            if name in names:
                return getattr(import_module(module), name)
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")


Product = TypeVar("Product")


class phase(Generic[Product]):
    """Like `cached_property`: the phase runs when its product is first asked for.

    The product is kept in the compilation's `products`. Python's cycle collector is paused
    meanwhile, as it would search the growing tree again and again.
    """

    def __init__(self, run: Callable[[Any], Product]) -> None:
        self._run = run
        self._name = run.__name__
        self.__doc__ = run.__doc__

    def __get__(self, compilation: Any, owner: type | None = None) -> Product:
        if compilation is None:  # Asked of the class, as `help` does.
            return cast(Product, self)
        if self._name not in compilation.products:
            with collector_paused():
                # If two threads get here, both have to go on with the same product.
                compilation.products.setdefault(self._name, self._run(compilation))
        return cast(Product, compilation.products[self._name])
