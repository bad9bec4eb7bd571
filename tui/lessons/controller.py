"""Passes the news on to the lesson under way. Until one is asked for, nothing else is loaded."""

from typing import TYPE_CHECKING

from textual.message import Message

from tui.controllers import Controller
from tui.workspace.build import Build

if TYPE_CHECKING:
    from tui.lessons.attempt import Attempt
    from tui.lessons.course import Course
    from tui.workbench.screen import Workbench


class Lessons(Controller):
    def __init__(self, bench: "Workbench") -> None:
        super().__init__(bench)
        self.attempt: Attempt | None = None
        self._course: Course | None = None

    async def offer(self) -> None:
        from tui.lessons.course import Course

        self._course = self._course or Course(self.bench)
        await self._course.offer()

    def leave(self) -> None:
        if self.attempt:
            self.attempt.close()
            self.attempt = None

    def opened(self) -> None:
        self.leave()

    def built(self, build: Build) -> None:
        if self.attempt:
            self.attempt.built(build)

    def hear(self, message: Message) -> None:
        if self.attempt:
            self.attempt.hear(message)
