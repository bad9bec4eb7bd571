"""Writes the blocks' letters over the 3D view, for terminals whose colours cannot name a block."""

from collections.abc import Sequence

import numpy as np
from numpy.typing import NDArray
from rich.style import Style
from textual.geometry import Region

from compiler.world.isometric import Frame, Projection, Rgb
from tui.terminal.contrast import letter_colour
from tui.viewer.scene import Scene
from tui.viewer.sheet import Pixels, Sheet

# Every three cost another drawing. Rarer blocks are only shaded, as the terrain is.
_MOST_LETTERED = 11
_PAINT = 200  # leaves room for the light on a top face
# With few colours, these tell the faces apart: each has the least light that falls on it.
_FACES = ((0.85, Style(reverse=True)), (0.66, Style(bold=True)), (0, Style(dim=True)))


def draw_letters(
    sheet: Sheet, area: Region, pixels: Pixels, scene: Scene, seen: Projection, frame: Frame
) -> None:
    numbers = list(scene.materials)[:_MOST_LETTERED]
    shares = _shares(numbers, scene.layers.dug + 1, seen, frame)
    winners, lights = shares.argmax(axis=2).tolist(), shares.sum(axis=2).tolist()
    for row, column in np.argwhere(shares.any(axis=2)).tolist():
        colour = pixels[2 * row][column] or pixels[2 * row + 1][column]
        if colour is None or winners[row][column] == len(numbers):
            continue
        material = scene.materials[numbers[winners[row][column]]]
        if sheet.ink.few_colours:
            face = next(face for least, face in _FACES if lights[row][column] >= least)
            style = face + Style(color=sheet.ink.stroke(material.colour).rich_color)
        else:
            style = Style(color=letter_colour(colour).rich_color, bgcolor=colour.rich_color)
        sheet.write(area.x + column, area.y + row, material.letter or sheet.ink.symbols.dug, style)


def _shares(
    numbers: Sequence[int], palette_size: int, seen: Projection, frame: Frame
) -> NDArray[np.float64]:
    """How much light each block sends to each character, as [row, column, block].

    Painted pure red, green and blue, three blocks can be told apart in one drawing.
    One more entry, at the end, stands for all other blocks.
    """
    channel_of = [len(numbers)] * palette_size
    for channel, number in enumerate(numbers):
        channel_of[number] = channel
    drawings = []
    for red in range(0, len(numbers) + 1, 3):
        paints: list[Rgb] = [
            (_PAINT * (each == red), _PAINT * (each == red + 1), _PAINT * (each == red + 2))
            for each in channel_of
        ]
        drawings.append(seen.draw(paints, frame, plain=True)[..., :3])
    pixels = np.dstack(drawings) / _PAINT
    upper, lower = pixels[::2], pixels[1::2]
    return np.where(upper.any(axis=2, keepdims=True), upper, lower)
