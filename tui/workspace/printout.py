"""A long text, ready to give any part of any line at once."""

from collections.abc import Sequence

_TAB_WIDTH = 4


class Printout:
    """Slow to make for megabytes of text, so make it off the UI thread."""

    def __init__(self, text: str = "") -> None:
        self.text = text.expandtabs(_TAB_WIDTH)
        # Whether every character takes one cell on the screen.
        self.is_plain = self.text.isascii() and self.text.replace("\n", "").isprintable()
        self._ends, self.longest = _measure(self.text) if text else ((), 0)

    def __len__(self) -> int:
        return len(self._ends)

    def part_of_line(self, row: int, column: int, length: int) -> str:
        """Empty past the end of the line, or of the text."""
        if row >= len(self._ends):
            return ""
        start = column + (self._ends[row - 1] + 1 if row else 0)
        return self.text[start : min(start + length, self._ends[row])]


def _measure(text: str) -> tuple[Sequence[int], int]:
    """Where each line ends, and the longest one's length. Millions of lines rule out a list."""
    import numpy as np  # not needed for the first paint

    whole_lines = text if text.endswith("\n") else text + "\n"
    # Whatever is not ASCII becomes one "?", so offsets stay as they are.
    codes = np.frombuffer(whole_lines.encode("ascii", "replace"), np.uint8)
    ends = np.flatnonzero(codes == ord("\n"))
    return ends.data, int(np.diff(ends, prepend=-1).max()) - 1
