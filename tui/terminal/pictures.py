"""Turns a picture into character cells. Each is a half block: one pixel above another."""

import warnings
from pathlib import Path
from typing import TYPE_CHECKING, NamedTuple

from compiler.text.wording import printable, shorten

if TYPE_CHECKING:
    from PIL.Image import Image

Colour = tuple[int, int, int]

UPPER_HALF = "▀"
MOST_PIXELS = 50_000_000
# No terminal shows more than this along one side.
_KEPT_SIDE = 400
_SHADES = " .:-=+*#%@"
# The 16 colours of the Linux console.
# fmt: off
BASIC_COLOURS = (
    (0, 0, 0), (170, 0, 0), (0, 170, 0), (170, 85, 0),
    (0, 0, 170), (170, 0, 170), (0, 170, 170), (170, 170, 170),
    (85, 85, 85), (255, 85, 85), (85, 255, 85), (255, 255, 85),
    (85, 85, 255), (255, 85, 255), (85, 255, 255), (255, 255, 255),
)
# fmt: on


class UnusablePictureError(Exception):
    """The message is a sentence for the user."""


class Cell(NamedTuple):
    upper: Colour
    lower: Colour

    @property
    def shade(self) -> str:
        """What stands for the cell where there are no colours."""
        brightness = (sum(self.upper) + sum(self.lower)) / (6 * 256)
        return _SHADES[int(brightness * len(_SHADES))]


class Picture:
    def __init__(self, path: Path) -> None:
        """Raises `UnusablePictureError`."""
        self._image = _load(path)

    def cells(self, columns: int, rows: int) -> list[list[Cell]]:
        """The picture in its own proportions, as large as fits."""
        from PIL.Image import Resampling

        image = self._image
        scale = min(columns / image.width, 2 * rows / image.height)
        # Small drawings stay crisp only if every pixel grows alike.
        scale, method = (int(scale), Resampling.NEAREST) if scale >= 1 else (scale, Resampling.BOX)
        width = max(round(image.width * scale), 1)
        height = 2 * max(round(image.height * scale / 2), 1)
        data = image.resize((width, height), method).tobytes()
        pixels = list(zip(data[::3], data[1::3], data[2::3], strict=True))
        lines = [pixels[start : start + width] for start in range(0, len(pixels), width)]
        return [list(map(Cell, *pair)) for pair in zip(lines[::2], lines[1::2], strict=True)]


def _load(path: Path) -> "Image":
    from PIL import Image, ImageOps

    cannot = f"I can't show the picture {printable(shorten(path.name))}"
    try:
        with (
            warnings.catch_warnings(action="ignore"),
            Image.open(path, formats=("PNG", "JPEG")) as image,
        ):
            # So far only the header has been read.
            if image.width * image.height > MOST_PIXELS:
                raise Image.DecompressionBombError
            image.thumbnail((_KEPT_SIDE, _KEPT_SIDE))
            upright = (ImageOps.exif_transpose(image) or image).convert("RGBA")
    except Image.DecompressionBombError:
        raise UnusablePictureError(f"{cannot}: it has over {MOST_PIXELS:,} pixels.") from None
    except Exception:  # Pillow's decoders fail in many ways, and all mean the same to us.
        raise UnusablePictureError(f"{cannot}: it is not a readable PNG or JPEG.") from None
    return Image.alpha_composite(Image.new("RGBA", upright.size, "black"), upright).convert("RGB")
