"""Adds keys to a widget, and lists the keys that widgets bind for themselves."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from textual.actions import parse
from textual.binding import Binding, BindingsMap
from textual.dom import DOMNode
from textual.widget import Widget

from tui.settings.key_names import key_names


def add_bindings(node: DOMNode, bindings: Iterable[Binding]) -> None:
    """For keys that are not known yet when the node's class is made."""
    node._bindings = BindingsMap.merge([BindingsMap(bindings), node._bindings])


class Action(NamedTuple):
    """Something that the user can do, as the help screen and the palette list it."""

    group: str
    title: str
    help: str
    keys: str
    run: Callable[[], object]


class PaneAction(NamedTuple):
    group: str
    widget: Widget
    binding: Binding


def pane_actions(root: Widget) -> Iterator[PaneAction]:
    """The keys of every widget here that has a `BINDING_GROUP_TITLE`."""
    for widget in root.walk_children(Widget, with_self=True):
        if (group := widget.BINDING_GROUP_TITLE) and (widget is root or widget.display):
            for binding in own_bindings(widget):
                yield PaneAction(group, widget, binding)


def actions_of(screen: Widget) -> Iterator[Action]:
    """A screen's own keys, for its palette."""
    for binding in own_bindings(screen):
        run = partial(screen.run_action, binding.action)
        yield Action("", binding.description, binding.tooltip, key_names(binding.key), run)


def own_bindings(widget: Widget) -> list[Binding]:
    """Those that our code declares and that apply just now, without Textual's stock keys."""
    return [
        binding
        for kind in type(widget).__mro__
        if not kind.__module__.startswith("textual.")
        for binding in vars(kind).get("BINDINGS", ())
        if binding.description and widget.check_action(*parse(binding.action)[1:])
    ]
