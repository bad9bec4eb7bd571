"""How well one colour can be read on another, by the rules of WCAG."""

from textual.color import BLACK, WHITE, Color


def luminance(colour: Color) -> float:
    red, green, blue = (
        part / 12.92 if part <= 0.04045 else ((part + 0.055) / 1.055) ** 2.4
        for part in colour.normalized
    )
    return 0.2126 * red + 0.7152 * green + 0.0722 * blue


def letter_colour(background: Color) -> Color:
    """Black or white, whichever has the higher contrast ratio. That is always over 4.5."""
    light = luminance(background) + 0.05
    return BLACK if light / 0.05 > 1.05 / light else WHITE
