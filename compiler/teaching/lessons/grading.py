"""Works out a lesson's goals from its solution, and grades programs against them."""

import time
from collections.abc import Callable
from enum import StrEnum
from typing import NamedTuple

from compiler.ir.nodes import Block, Entry
from compiler.ir.walking import descendants
from compiler.pipeline import Compilation
from compiler.simulator.errors import Cancelled
from compiler.simulator.run import Run
from compiler.simulator.settings import Settings
from compiler.simulator.terminal import ScriptedTerminal
from compiler.teaching.lessons.comparing import Blueprint, Difference, compare_output
from compiler.teaching.lessons.lesson import Case, Lesson, LessonError
from compiler.teaching.lessons.requirements import unmet
from compiler.text.diagnostics import Diagnostic
from compiler.text.source import NOWHERE, Source
from compiler.world.starting_worlds import terrain_named
from compiler.world.terrain import Terrain

# Lower than usual, so that an endless loop does not hold up the rest of a class.
MOST_STEPS = 2_000_000
# Of processor time, so that a busy machine fails nobody.
MOST_SECONDS = 10
TOO_SLOW = f"It was still running after {MOST_SECONDS} seconds of processor time."
# How much longer a run gets to notice that its time is up, before it is killed.
_GRACE_SECONDS = 2
# A goal is compared cell by cell at each edit.
MOST_BLOCKS = 20_000


class Result(StrEnum):
    PASSED = "passed"
    NOT_YET = "not yet"
    ERROR = "error"
    FAILED = "stopped"
    UNREADABLE = "unreadable"


class Goal(NamedTuple):
    case: Case
    blueprint: Blueprint
    output: str
    # The call that the solution started with.
    entry: Entry

    def is_for(self, call: str | None, entry: Entry) -> bool:
        """Whether a program runs this goal's call, when asking for `call` has led to `entry`."""
        if not call and not self.case.call:
            return True
        return (entry.function.text, entry.arguments) == (
            self.entry.function.text,
            self.entry.arguments,
        )


class Grade(NamedTuple):
    result: Result
    # The first thing that is wrong, in words.
    note: str = ""
    cases_passed: int = 0
    # The first goal that was missed, and how its blocks differ if the run ended.
    missed: Goal | None = None
    difference: Difference | None = None


class Grader:
    def __init__(self, lesson: Lesson, kill_after: Callable[[float], None] | None = None) -> None:
        """Runs the solution and the starting text. Raises `LessonError`.

        In a process of its own, `kill_after` sets the time at which a run is ended by force.
        """
        self.lesson = lesson
        self._kill_after = kill_after
        solution = self.compile(lesson.solution)
        if mistake := _first_error(solution):
            raise LessonError(lesson.path, f"The solution has an error: {mistake}")
        if complaints := unmet(lesson.requires, solution):
            raise LessonError(lesson.path, f"The solution itself has to {complaints[0]}.")
        self.goals = [self._goal(solution, case) for case in lesson.cases]
        if not any(goal.blueprint.blocks or goal.output.strip() for goal in self.goals):
            raise LessonError(lesson.path, "The solution builds nothing and prints nothing.")
        if self.grade(self.compile(lesson.start)).result is Result.PASSED:
            raise LessonError(lesson.path, "The start passes already, so there is nothing to do.")

    def compile(self, text: str) -> Compilation:
        path = self.lesson.path
        return Compilation(Source(text, path.name, path.parent), self.lesson.language)

    def _goal(self, solution: Compilation, case: Case) -> Goal:
        terrain = terrain_named(case.world) if case.world else None
        run = self._run(solution, case, terrain)
        which = f" with {case.label}" if case.label else ""
        if isinstance(run, str):
            raise LessonError(self.lesson.path, f"The solution fails{which}: {run}")
        if run.world.materials().total() > MOST_BLOCKS:
            mistake = f"The solution builds more than {MOST_BLOCKS:,} blocks{which}."
            raise LessonError(self.lesson.path, mistake)
        entry = solution.entry(case.call)
        assert isinstance(entry, Entry)
        blueprint = Blueprint(run.world, with_states=_can_give_states(solution, entry))
        return Goal(case, blueprint, run.output, entry)

    def grade(self, program: Compilation) -> Grade:
        if mistake := _first_error(program):
            return Grade(Result.ERROR, mistake)
        grades = [self._attempt(program, goal) for goal in self.goals]
        misses = [grade for grade in grades if grade.result is not Result.PASSED]
        passed = len(grades) - len(misses)
        if misses:
            return misses[0]._replace(cases_passed=passed)
        if complaints := unmet(self.lesson.requires, program):
            return Grade(Result.NOT_YET, ", and ".join(complaints), passed)
        return Grade(Result.PASSED, "", passed)

    def _attempt(self, program: Compilation, goal: Goal) -> Grade:
        # The terrain is the goal's, whatever a comment in the program asks for.
        run = self._run(program, goal.case, goal.blueprint.world.terrain)
        if isinstance(run, str):
            return Grade(Result.FAILED, run, missed=goal)
        difference = goal.blueprint.compare(run.world)
        # Printing helps to find a mistake, so it is allowed where the goal is only a build.
        may_print = goal.blueprint.blocks and not goal.output
        note = str(difference) or ("" if may_print else compare_output(goal.output, run.output))
        return Grade(Result.NOT_YET, note, 0, goal, difference) if note else Grade(Result.PASSED)

    def _run(self, program: Compilation, case: Case, terrain: Terrain | None) -> Run | str:
        """A run that reached its end, or else why it did not."""
        entry = program.entry(case.call)
        if isinstance(entry, Diagnostic):
            return _describe(entry, program.source)
        if self._kill_after:
            self._kill_after(MOST_SECONDS + _GRACE_SECONDS)
        deadline = time.process_time() + MOST_SECONDS
        settings = Settings(
            max_steps=MOST_STEPS,
            is_cancelled=lambda: time.process_time() > deadline,
            terrain=terrain,
            terminal=ScriptedTerminal(case.input),
        )
        try:
            run = program.run(entry, settings)
        except Cancelled:
            return TOO_SLOW
        return _describe(run.failure, program.source) if run.failure else run


def _can_give_states(solution: Compilation, entry: Entry) -> bool:
    """A hung door has a state that nobody wrote. That alone does not make a lesson check states."""
    program = solution.ir
    assert program
    return (
        program.has_robot
        or any(isinstance(node, Block) and node.properties for node in descendants(program))
        or any("[" in str(value) for value in entry.arguments)
    )


def _first_error(program: Compilation) -> str:
    errors = (each for each in program.diagnostics if each.severity == "error")
    return next((_describe(each, program.source) for each in errors), "")


def _describe(problem: Diagnostic, source: Source) -> str:
    place = "" if problem.span == NOWHERE else f"line {source.line_of(problem.span.start)}: "
    return place + problem.message
