"""What to say about an unknown block when the game is newer than our list of blocks."""

from dataclasses import replace
from difflib import SequenceMatcher

from compiler.blocks import spelling_of
from compiler.blocks.tables import version_order
from compiler.targets.releases import NEWEST_BLOCK_LIST
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import Source

# PLANK is as similar as this to PLANKS. SULFUR_BRICK_SLAB is less similar to TUFF_BRICK_SLAB.
_SURELY_A_TYPO = 0.9


def as_said_for(version: str, diagnostic: Diagnostic, source: Source) -> Diagnostic:
    """SULFUR may well be a block of Minecraft 26.3, so we must not suggest SOUL_FIRE for it."""
    # A release such as 26.1.2 only fixes bugs.
    is_newer = version_order(version)[:2] > version_order(NEWEST_BLOCK_LIST)
    if diagnostic.code != "unknown-block" or not is_newer or _is_typo(diagnostic, source):
        return diagnostic
    hint = (
        f"My list of blocks ends at Minecraft {NEWEST_BLOCK_LIST}, so I cannot use a block "
        "that came later. Check the spelling, or choose an older block."
    )
    return replace(diagnostic, hint=hint, fix=None)


def _is_typo(diagnostic: Diagnostic, source: Source) -> bool:
    if (fix := diagnostic.fix) is None:
        return False
    typed = source.text[fix.span.start : fix.span.end]
    similarity = SequenceMatcher(None, spelling_of(typed), spelling_of(fix.replacement)).ratio()
    return similarity >= _SURELY_A_TYPO
