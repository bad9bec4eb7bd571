"""What the lesson key offers: the list of lessons, or the things to do within one."""

import asyncio
from collections.abc import Awaitable, Callable
from functools import partial
from pathlib import Path

from textual.widget import Widget

from compiler.languages import ENDINGS
from compiler.teaching.lessons.grading import Grader
from compiler.teaching.lessons.jobs import make_grader
from compiler.teaching.lessons.lesson import LessonError
from compiler.teaching.lessons.reading import read_lesson
from compiler.text.source import Source
from compiler.text.textfile import UnreadableError
from tui.lessons.attempt import Attempt
from tui.lessons.autosave import LessonAutosave
from tui.lessons.catalogue import key_of_lesson, lesson_after
from tui.lessons.dialogs import LessonFileDialog, LessonList
from tui.lessons.goals import GoalDisplay
from tui.lessons.other_texts import offer_other_texts
from tui.lessons.progress import Progress, Record
from tui.widgets.messenger import Messenger
from tui.workspace.build import Build
from tui.workspace.builds import Builds
from tui.workspace.document import Document
from tui.workspace.navigator import STAGE_TAB, Navigator
from tui.workspace.open_document import OpenDocument
from tui.workspace.request import Request, Wishes
from tui.workspace.worker import Job, Worker


class Course:
    def __init__(
        self,
        panel_slot: Widget,
        goals: GoalDisplay,
        document: OpenDocument,
        builds: Builds,
        worker: Worker,
        navigator: Navigator,
        messenger: Messenger,
        may_drop_text: Callable[[], Awaitable[bool]],
    ) -> None:
        self._panel_slot = panel_slot
        self._goals = goals
        self._document = document
        self._worker = worker
        self._navigator = navigator
        self._messenger = messenger
        self._may_drop_text = may_drop_text
        self.progress = Progress(partial(messenger.say, severity="error"))
        self.attempt: Attempt | None = None
        document.closing.subscribe(self._leave)
        document.edited.subscribe(self._on_edited)
        # Not `built`: the goal is laid over the world that the pane has been given.
        builds.shown.subscribe(self._on_build_shown)

    def _on_edited(self) -> None:
        if self.attempt:
            self.attempt.stop_grading()
            self.attempt.autosave.save_soon()

    def _on_build_shown(self, build: Build) -> None:
        if self.attempt:
            self.attempt.grade_build(build)

    def _leave(self) -> None:
        if self.attempt:
            self.attempt.close()
            self.attempt = None

    async def offer(self) -> None:
        if attempt := self.attempt:
            self.progress.read()  # Another workbench may have added a text.
            attempt.autosave.save()
            await self._offer_within(attempt)
        else:
            await self._offer_list()

    async def _offer_within(self, attempt: Attempt) -> None:
        """The first answer is the most likely one, so that Enter is usually enough."""
        lesson, following = attempt.lesson, lesson_after(attempt.lesson.path)
        answers = {}
        if attempt.panel.is_cut_short and not attempt.has_passed:
            answers["text"] = "Read the whole lesson"
        if attempt.has_passed and following:
            answers["next"] = "Go to the next lesson"
        elif lesson.hints and not attempt.has_passed:
            answers["hint"] = "Show me another hint" if attempt.hints_given else "Show me a hint"
        if attempt.autosave.other_texts:
            answers["other"] = "Get my text from the other window"
        answers |= {
            "list": "Choose another lesson",
            "again": "Start this lesson again",
            "leave": "Leave the lessons",
        }
        match await self._messenger.choose(lesson.title, answers):
            case "next" if following:
                await self._begin(following)
            case "hint":
                attempt.give_hint()
            case "other":
                self._navigator.back_to_editor()
                await offer_other_texts(attempt.autosave, self._document.editor, self._messenger)
            case "list":
                await self._offer_list()
            case "text":
                attempt.panel.read_in_full()
            case "again":
                self._navigator.back_to_editor()
                attempt.start_again()
                self._messenger.say("Back at the start. Ctrl+Z brings your own text back.")
            case "leave":
                self._leave()

    async def _offer_list(self) -> None:
        ask = self._messenger.ask
        choice = await ask(LessonList(self.progress.read()))
        if choice == LessonList.OWN_FILE:
            choice = await ask(LessonFileDialog(Path()))
        if isinstance(choice, Path):
            await self._begin(choice)

    async def _begin(self, path: Path) -> None:
        grader = await self._prepare(path)
        if isinstance(grader, LessonError | UnreadableError):
            self._messenger.say(str(grader), "error")
            return
        if isinstance(grader, Exception):
            raise grader
        if not await self._may_drop_text():
            return
        self._leave()
        lesson, key = grader.lesson, key_of_lesson(path)
        text = self.progress.read().get(key, Record()).text
        name = Path(key).name.removesuffix(".toml") + ENDINGS[lesson.language.name][0]
        text = lesson.start if text is None else text
        self._document.switch_to(Document(name, lesson.language, text, folder=path.parent))
        autosave = LessonAutosave(self._document, self.progress, key, self._messenger)
        self.attempt = Attempt(grader, autosave, self._document, self._goals, self._worker)
        self.attempt.open(self._panel_slot)
        self._navigator.back_to_editor()
        self._navigator.show_tab(STAGE_TAB)
        autosave.tell_of_other_texts()

    async def _prepare(self, path: Path) -> Grader | Exception:
        """The solution is a program like any other, so it runs in the runner."""
        ready: asyncio.Future[Grader | Exception] = asyncio.Future()

        def arrive(outcome: Grader | Exception) -> None:
            if not ready.cancelled():
                ready.set_result(outcome)

        def warn(doubt: str) -> None:
            self._messenger.say(doubt, "warning")

        def work(job: Job) -> None:
            try:
                lesson = read_lesson(path, partial(job.deliver, warn))
                request = Request.of(Source(lesson.solution), lesson.language, Wishes())
                with job.start_process(request, make_grader) as process:
                    job.deliver(arrive, make_grader(process, lesson))
            except Exception as problem:
                job.deliver(arrive, problem)

        self._worker.submit("lesson", work)
        return await ready
