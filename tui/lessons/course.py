"""What the lesson key offers: the list of lessons, or the things to do within one."""

import asyncio
from pathlib import Path
from typing import TYPE_CHECKING

from compiler.languages import ENDINGS
from compiler.teaching.lessons.grading import Grader
from compiler.teaching.lessons.lesson import LessonError
from compiler.teaching.lessons.reading import read_lesson
from compiler.text.textfile import UnreadableError
from tui.controllers.panes import STAGE
from tui.lessons.attempt import Attempt
from tui.lessons.catalogue import key_of_lesson, lesson_after
from tui.lessons.dialogs import LessonFileDialog, LessonList
from tui.lessons.progress import Progress, Record
from tui.widgets.dialogs.choice import ChoiceDialog
from tui.workspace.document import Document
from tui.workspace.worker import Job

if TYPE_CHECKING:
    from tui.workbench.screen import Workbench


class Course:
    def __init__(self, bench: "Workbench") -> None:
        self.bench = bench
        self.progress = Progress(lambda trouble: bench.say(trouble, "error"))

    async def offer(self) -> None:
        if attempt := self.bench.lessons.attempt:
            attempt.save()
            await self._offer_within(attempt)
        else:
            await self._offer_list()

    async def _offer_within(self, attempt: Attempt) -> None:
        """The first answer is the likeliest wish, so that Enter is all it takes."""
        lesson, following = attempt.lesson, lesson_after(attempt.lesson.path)
        answers = {}
        if attempt.panel.is_cut_short and not attempt.has_passed:
            answers["text"] = "Read the whole lesson"
        if attempt.has_passed and following:
            answers["next"] = "Go to the next lesson"
        elif lesson.hints and not attempt.has_passed:
            answers["hint"] = "Show me another hint" if attempt.hints_given else "Show me a hint"
        answers |= {
            "list": "Choose another lesson",
            "again": "Start this lesson again",
            "leave": "Leave the lessons",
        }
        match await self.bench.app.push_screen_wait(ChoiceDialog(lesson.title, answers)):
            case "next" if following:
                await self._begin(following)
            case "hint":
                attempt.give_hint()
            case "list":
                await self._offer_list()
            case "text":
                attempt.panel.read_in_full()
            case "again":
                self.bench.panes.back_to_editor()
                attempt.start_again()
            case "leave":
                self.bench.lessons.leave()

    async def _offer_list(self) -> None:
        ask = self.bench.app.push_screen_wait
        choice = await ask(LessonList(self.progress.read()))
        if choice == LessonList.OWN_FILE:
            choice = await ask(LessonFileDialog(Path()))
        if isinstance(choice, Path):
            await self._begin(choice)

    async def _begin(self, path: Path) -> None:
        bench = self.bench
        grader = await self._prepare(path)
        if isinstance(grader, LessonError | UnreadableError):
            bench.say(str(grader), "error")
            return
        if isinstance(grader, Exception):
            raise grader
        if not await bench.files.may_drop_text():
            return
        bench.lessons.leave()
        lesson, key = grader.lesson, key_of_lesson(path)
        text = self.progress.read().get(key, Record()).text
        name = Path(key).name.removesuffix(".toml") + ENDINGS[lesson.language.name][0]
        text = lesson.start if text is None else text
        bench.call_bar.clear()
        bench.files.load(Document(name, lesson.language, text, folder=path.parent))
        bench.lessons.attempt = Attempt(bench, grader, self.progress, key)
        bench.panes.back_to_editor()
        bench.panes.show_tab(STAGE)

    async def _prepare(self, path: Path) -> Grader | Exception:
        """The solution is a program like any other, so it runs on the worker."""
        ready: asyncio.Future[Grader | Exception] = asyncio.Future()

        def arrive(outcome: Grader | Exception) -> None:
            if not ready.cancelled():
                ready.set_result(outcome)

        def work(job: Job) -> None:
            try:
                job.deliver(arrive, Grader(read_lesson(path)))
            except Exception as problem:
                job.deliver(arrive, problem)

        self.bench.worker.submit("lesson", work, urgent=True)
        return await ready
