"""The clock of a run that is being played. While it is paused there is no timer."""

import time
from collections.abc import Callable

from textual.message_pump import MessagePump
from textual.timer import Timer

# In steps a second.
SPEEDS = (1, 2, 5, 10, 20, 50, 200, 1_000, 10_000, 100_000)
_SHORTEST_FRAME_SECONDS = 0.05


class Player:
    def __init__(self, host: MessagePump, advance: Callable[[int], None]) -> None:
        self.speed = 10
        self.is_playing = False
        self._host = host
        self._advance = advance
        self._timer: Timer | None = None
        self._last_frame = 0.0

    def play(self) -> None:
        self.is_playing, self._last_frame = True, time.monotonic()

    def pause(self) -> None:
        self.is_playing = False
        if self._timer:
            self._timer.stop()
            self._timer = None

    def change_speed(self, direction: int) -> None:
        self.speed = SPEEDS[min(max(SPEEDS.index(self.speed) + direction, 0), len(SPEEDS) - 1)]

    def frame_shown(self) -> None:
        """Ask for the next frame. A slow machine then draws fewer frames, at the same speed."""
        if self.is_playing and not self._timer:
            due = self._last_frame + max(1 / self.speed, _SHORTEST_FRAME_SECONDS)
            self._timer = self._host.set_timer(max(due - time.monotonic(), 0.01), self._tick)

    def _tick(self) -> None:
        self._timer = None
        if self.is_playing:
            before, self._last_frame = self._last_frame, time.monotonic()
            self._advance(max(int((self._last_frame - before) * self.speed), 1))
