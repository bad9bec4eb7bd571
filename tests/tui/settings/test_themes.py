"""Every theme is complete, and can be read."""

import pytest
from textual.color import Color

from tui.settings.themes import shipped_themes

THEMES = {theme.name: theme for theme in shipped_themes()}


def luminance(colour):
    channels = Color.parse(colour).normalized
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels]
    return sum(weight * c for weight, c in zip((0.2126, 0.7152, 0.0722), linear, strict=True))


@pytest.mark.parametrize(("name", "least"), [("dark", 4.5), ("light", 4.5), ("high-contrast", 7)])
def test_text_has_the_contrast_that_wcag_asks_for(name, least):
    theme = THEMES[name]
    assert theme.variables.keys() == THEMES["dark"].variables.keys()
    inks = [ink for key, ink in theme.variables.items() if key.startswith(("syntax-", "text-"))]
    inks += [theme.foreground, theme.error, theme.warning, theme.success, theme.accent]
    for ink in inks:
        darker, lighter = sorted([luminance(ink), luminance(theme.background)])
        assert (lighter + 0.05) / (darker + 0.05) >= least, ink
