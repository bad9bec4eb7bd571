"""Apart from `chunks.py`, so that catching it does not load numpy."""


class WorldIsFullError(Exception):
    """A write needs more than `limits.WORLD_CELLS` cells in all."""
