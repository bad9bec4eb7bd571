"""One lesson under way: shows its goal, grades each build, and keeps the student's text."""

from contextlib import suppress
from dataclasses import replace
from typing import TYPE_CHECKING

from textual import events
from textual.message import Message
from textual.timer import Timer

from compiler.simulator.errors import Cancelled
from compiler.teaching.lessons.grading import Goal, Grade, Grader, Result
from tui.editor import EditorPane
from tui.lessons.catalogue import lesson_after
from tui.lessons.panel import LessonPanel
from tui.lessons.progress import Progress
from tui.lessons.verdict import verdict_on
from tui.workspace.build import Build
from tui.workspace.worker import Job

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench

_SAVE_SECONDS = 0.5


class Attempt:
    def __init__(self, bench: "Workbench", grader: Grader, progress: Progress, key: str) -> None:
        """The lesson's document is in the editor already."""
        self.bench, self.grader, self.lesson = bench, grader, grader.lesson
        self._progress, self._key = progress, key
        self.grade: Grade | None = None
        self.hints_given = 0
        self._graded: Build | None = None
        self._is_open, self._was_cheered = True, False
        self._is_last = lesson_after(self.lesson.path) is None
        self._text = self._kept_text = bench.editor.text
        self._can_keep = progress.remember(key)
        self._save_timer: Timer | None = None

        self.panel = LessonPanel(self.lesson, on_removal=self._store)
        bench.mount(self.panel)
        self._make_room()
        self._shown = grader.goals[0]
        self._show_goal(self._shown)
        self._go_to_first_gap()

    @property
    def has_passed(self) -> bool:
        return self.grade is not None and self.grade.result is Result.PASSED

    def close(self) -> None:
        self._store()
        self._is_open = False
        self.panel.remove()
        self.bench.call_bar.styles.height = None
        self.bench.world.aim_for(None)

    def _make_room(self) -> None:
        """A lesson without calls needs no call bar, and a small screen needs its row."""
        call_bar = self.bench.call_bar
        is_needed = call_bar.has_focus_within or any(case.call for case in self.lesson.cases)
        call_bar.styles.height = None if is_needed else 0

    def give_hint(self) -> None:
        self.panel.show_hint(self.hints_given % len(self.lesson.hints))
        self.hints_given += 1

    def start_again(self) -> None:
        """As an edit, so that it can be undone."""
        area = self.bench.editor.area
        area.history.checkpoint()
        area.replace(self.lesson.start, (0, 0), area.document.end)
        area.history.checkpoint()
        self._go_to_first_gap()
        self._was_cheered = False
        self.bench.say("Back at the start. Ctrl+Z brings your own text back.")

    def _go_to_first_gap(self) -> None:
        """A line of nothing but spaces is where the student is meant to type."""
        area = self.bench.editor.area
        gaps = (
            (row, len(line)) for row, line in enumerate(area.text.split("\n")) if line.isspace()
        )
        area.move_cursor(next(gaps, (0, 0)))

    # Grading

    def built(self, build: Build) -> None:
        if build.running or build.crashed:
            return
        if self._graded and self._graded.compilation is build.compilation:
            return
        self._graded = build
        self._aim_like(build)

        def work(job: Job) -> None:
            def is_cancelled() -> bool:
                self.bench.worker.give_way()
                return job.cancelled or build.compilation.source.text != self._text

            with suppress(Cancelled):
                job.deliver(self._take, self.grader.grade(build.compilation, is_cancelled))

        self.bench.worker.submit("grade", work)

    def _take(self, grade: Grade) -> None:
        if not self._is_open:
            return
        self.grade = grade
        self.panel.show_verdict(
            verdict_on(grade, self.grader, is_last=self._is_last), self.has_passed
        )
        if self.has_passed and not self._was_cheered:
            self._was_cheered = True
            self._progress.remember(self._key, passed=True)
            self.panel.cheer()
        # The world turns to the case that fails, unless the student is choosing one.
        if grade.missed not in (None, self._shown) and not self.bench.call_bar.has_focus_within:
            assert grade.missed
            self._show_goal(grade.missed)

    def _show_goal(self, goal: Goal) -> None:
        bench, self._shown = self.bench, goal
        bench.choices.world = goal.blueprint.world.terrain.name
        bench.call_bar.input.value = goal.case.call or ""
        bench.world.aim_for(goal.blueprint)
        bench.builds.rebuild()

    def _aim_like(self, build: Build) -> None:
        """Show the goal of the call and the world that were run; none if the lesson has none."""
        if not (build.entry and build.run):
            return
        terrain = build.run.world.terrain.name
        for goal in (self._shown, *self.grader.goals):
            is_same_call = build.compilation.entry(goal.case.call) == build.entry
            if is_same_call and goal.blueprint.world.terrain.name == terrain:
                self._shown = goal
                self.bench.world.aim_for(goal.blueprint)
                return
        self.bench.world.aim_for(None)

    # Keeping the text

    def hear(self, message: Message) -> None:
        if isinstance(message, events.DescendantFocus):
            self._make_room()
        elif isinstance(message, EditorPane.Edited):
            self._text = self.bench.editor.text
            if self._can_keep:
                self._count_as_saved(self._text)
            self._save_timer = self._save_timer or self.bench.set_timer(_SAVE_SECONDS, self.save)

    def save(self) -> None:
        self._save_timer = None
        if self._is_open:
            self._store()
            self._count_as_saved(self._kept_text)

    def rescue(self) -> bool:
        """Store the very last keys, and say if that worked. It touches no widget."""
        self._text = self.bench.editor.text
        self._store()
        return self._text == self._kept_text

    def _store(self) -> None:
        if self._text != self._kept_text:
            self._can_keep = self._progress.remember(self._key, text=self._text)
            if self._can_keep:
                self._kept_text = self._text

    def _count_as_saved(self, text: str) -> None:
        """Nobody is asked to save what is kept anyway. A file of their own is another matter."""
        files = self.bench.files
        if files.document.path is None:
            files.document = replace(files.document, text=text)
            files.show_title()
