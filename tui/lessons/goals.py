"""Shows one of a lesson's goals: its call in the call bar, and its blocks as ghosts."""

from collections.abc import Sequence

from compiler.teaching.lessons.grading import Goal
from tui.workspace.build import Build
from tui.workspace.choices import Choices
from tui.workspace.navigator import Navigator
from tui.workspace.world_display import WorldDisplay


class GoalDisplay:
    def __init__(self, choices: Choices, world: WorldDisplay, navigator: Navigator) -> None:
        self._choices = choices
        self._world = world
        self._call_bar = choices.call_bar
        self._goals: Sequence[Goal] = ()
        self._shown: Goal | None = None
        navigator.focus_moved.subscribe(self._fit_call_bar)

    def begin(self, goals: Sequence[Goal]) -> None:
        self._goals = goals
        self._fit_call_bar()
        self._show(goals[0])

    def end(self) -> None:
        self._goals, self._shown = (), None
        self._call_bar.styles.height = None
        self._world.aim_for(None)

    def turn_to(self, goal: Goal) -> None:
        """Nothing happens while the student is choosing a call."""
        if goal != self._shown and not self._call_bar.has_focus_within:
            self._show(goal)

    def aim_like(self, build: Build) -> None:
        """Show the goal of the call and the world that were run; none if the lesson has none."""
        if not (build.entry and build.run and self._shown):
            return
        terrain = build.run.world.terrain.name
        for goal in (self._shown, *self._goals):
            is_same_call = goal.is_for(build.request.wishes.call, build.entry)
            if is_same_call and goal.blueprint.world.terrain.name == terrain:
                self._shown = goal
                self._world.aim_for(goal.blueprint)
                return
        self._world.aim_for(None)

    def _show(self, goal: Goal) -> None:
        self._shown = goal
        self._call_bar.input.value = goal.case.call or ""
        self._world.aim_for(goal.blueprint)
        self._choices.choose_world(goal.blueprint.world.terrain.name)

    def _fit_call_bar(self) -> None:
        """A lesson without calls needs no call bar, and a small screen needs its row."""
        if self._goals:
            has_calls = any(goal.case.call for goal in self._goals)
            is_needed = has_calls or self._call_bar.has_focus_within
            self._call_bar.styles.height = None if is_needed else 0
