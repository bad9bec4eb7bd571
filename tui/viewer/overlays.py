"""Cells that are singled out on top of a scene. Every view draws them with the same sign."""

from __future__ import annotations

from typing import TYPE_CHECKING, NamedTuple

from rich.style import Style

from tui.viewer.scene import Material

if TYPE_CHECKING:
    from tui.viewer.layers import Layers


class Overlay(NamedTuple):
    layers: Layers
    sign: str
    # None keeps each cell's own colours.
    style: Style | None = None
    # For cells that are not in the scene: the blocks to show there faintly, by their number.
    ghosts: dict[int, Material] | None = None
