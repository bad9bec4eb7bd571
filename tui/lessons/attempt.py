"""One lesson under way: grades each build, and shows the verdict and the hints."""

from textual.widget import Widget

from compiler.teaching.lessons.grading import Grade, Grader, Result
from compiler.teaching.lessons.jobs import grade
from tui.lessons.autosave import LessonAutosave
from tui.lessons.catalogue import lesson_after
from tui.lessons.goals import GoalDisplay
from tui.lessons.panel import LessonPanel
from tui.lessons.verdict import verdict_on
from tui.workspace.build import Build
from tui.workspace.open_document import OpenDocument
from tui.workspace.worker import Job, Worker

_LANE = "grade"


class Attempt:
    def __init__(
        self,
        grader: Grader,
        autosave: LessonAutosave,
        document: OpenDocument,
        goals: GoalDisplay,
        worker: Worker,
    ) -> None:
        self._document = document
        self._goals = goals
        self._worker = worker
        self.grader, self.lesson, self.autosave = grader, grader.lesson, autosave
        self.panel = LessonPanel(self.lesson)
        self.grade: Grade | None = None
        self.hints_given = 0
        self._graded: Build | None = None
        self._is_open, self._was_cheered = True, False
        self._is_last = lesson_after(self.lesson.path) is None

    @property
    def has_passed(self) -> bool:
        return self.grade is not None and self.grade.result is Result.PASSED

    def open(self, panel_slot: Widget) -> None:
        """The lesson's document is in the editor already."""
        self._document.autosave = self.autosave
        panel_slot.mount(self.panel)
        self._goals.begin(self.grader.goals)
        self._go_to_first_gap()

    def close(self) -> None:
        self.stop_grading()
        self.autosave.save()
        self._document.autosave, self._is_open = None, False
        self.panel.remove()
        self._goals.end()

    def give_hint(self) -> None:
        self.panel.show_hint(self.hints_given % len(self.lesson.hints))
        self.hints_given += 1

    def start_again(self) -> None:
        """As an edit, so that it can be undone."""
        area = self._document.editor.area
        area.history.checkpoint()
        area.replace(self.lesson.start, (0, 0), area.document.end)
        area.history.checkpoint()
        self._go_to_first_gap()
        self._was_cheered = False

    def _go_to_first_gap(self) -> None:
        """A line of nothing but spaces is where the student is meant to type."""
        area = self._document.editor.area
        gaps = (
            (row, len(line)) for row, line in enumerate(area.text.split("\n")) if line.isspace()
        )
        area.move_cursor(next(gaps, (0, 0)))

    # Grading

    def grade_build(self, build: Build) -> None:
        """A long run is graded without waiting for its end, so that no old verdict stays."""
        if build.running and not build.run:
            return
        if self._graded and self._graded.request is build.request:
            return
        self._graded = build
        if build.crashed:
            self._take(Grade(Result.ERROR))
            return
        self._goals.aim_like(build)

        def work(job: Job) -> None:
            with job.start_process(build.request, grade) as process:
                job.deliver(self._take, grade(process, self.grader, build.request.source))

        self._worker.submit(_LANE, work)

    def stop_grading(self) -> None:
        self._worker.cancel(_LANE)

    def _take(self, grade: Grade) -> None:
        if not self._is_open:
            return
        self.grade = grade
        self.panel.show_verdict(
            verdict_on(grade, self.grader, is_last=self._is_last), self.has_passed
        )
        if self.has_passed and not self._was_cheered:
            self._was_cheered = True
            self.autosave.mark_passed()
            self.panel.cheer()
        if grade.missed:
            self._goals.turn_to(grade.missed)
