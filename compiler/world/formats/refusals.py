"""Why a file cannot be used, and the limits that keep a bad one from using up time or memory."""

MOST_BYTES = 128 * 1024 * 1024
MOST_TAGS = 1_000_000
# Tags that are passed over take no memory, and much less time.
MOST_SKIPPED_TAGS = 10_000_000
MOST_NESTING = 128
MOST_STATES = 40_000


class RefusedError(Exception):
    """The message finishes the sentence "I can't use this file: ..."."""


def damaged(detail: str) -> RefusedError:
    return RefusedError(f"it is damaged ({detail})")


def too_big(most: int, things: str) -> RefusedError:
    return RefusedError(f"it is too big (more than {most:,} {things})")


def check_nesting(depth: int) -> None:
    if depth > MOST_NESTING:
        raise damaged(f"its tags are nested more than {MOST_NESTING} deep")
