"""What the block picker lists once a `[` is typed: the states that a block can be given."""

from compiler.blocks.written_states import choices_for


def states_matching(block: str, typed: str) -> list[list[str]]:
    """Lists of `key=value`, for what has been typed after the `[`.

    Each part between commas is a search, so `east, top` finds `facing=east` with `half=top`.
    The best match is taken for each part but the last, whose matches are all listed.
    """
    *finished, last = typed.lower().partition("]")[0].split(",")
    chosen: list[str] = []
    for part in finished:
        if not (matches := _pairs_matching(block, part, chosen)):
            return []
        chosen.append(matches[0])
    longer = [[*chosen, pair] for pair in _pairs_matching(block, last, chosen)]
    return [chosen, *longer] if chosen and not last.strip() else longer


def _pairs_matching(block: str, part: str, chosen: list[str]) -> list[str]:
    """A whole pair or a whole value comes first: `age=1` before `age=10`."""
    wanted = "".join(part.split())
    taken = {pair.partition("=")[0] for pair in chosen}
    pairs = [
        f"{key}={value}"
        for key, values in choices_for(block).items()
        for value in values
        if key not in taken and wanted in f"{key}={value}"
    ]
    return sorted(pairs, key=lambda pair: wanted not in (pair, pair.partition("=")[2]))
