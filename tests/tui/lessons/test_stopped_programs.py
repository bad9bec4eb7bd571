"""A program that has to be stopped is never praised, and leaves no old verdict on show."""

from tests.support import unruly
from tests.tui.driving import workbench
from tests.tui.lessons.test_lessons import begin
from tests.tui.workspace.test_stopping import ENDLESS
from tui.settings.config import current_config


def verdict(user):
    return user.text_in(user.bench.lessons.attempt.panel)


async def pass_first_lesson(user):
    await begin(user, "first-block")
    await user.replace_text(user.bench.lessons.attempt.lesson.solution)
    await user.see("You did it")


async def test_an_endless_loop_is_graded_while_it_runs(monkeypatch):
    monkeypatch.setattr(current_config(), "max_steps", 10**15)
    async with workbench() as user:
        await pass_first_lesson(user)
        await user.replace_text(ENDLESS)
        await user.until(lambda: "Not yet: line" in verdict(user))
        assert user.bench.builds.latest.running


async def test_a_killed_build_takes_the_praise_away(monkeypatch):
    async with workbench() as user:
        await pass_first_lesson(user)
        unruly.patch_in_jobs(monkeypatch, "compiler.pipeline.Compilation.run", unruly.die)
        await user.replace_text(ENDLESS)
        await user.settle()
        assert "I can't run this yet" in verdict(user)


async def test_a_killed_grading_is_not_the_right_result(monkeypatch):
    async with workbench() as user:
        await begin(user, "first-block")
        target = "compiler.teaching.lessons.grading.Grader.grade"
        unruly.patch_in_jobs(monkeypatch, target, unruly.die)
        await user.type("up(1)")
        assert "Not yet: The process that runs your program has stopped" in verdict(user)
