"""Names keys for people, and finds the keys that the panes bind for themselves."""

from collections.abc import Callable, Iterable, Iterator
from functools import partial
from typing import NamedTuple

from textual.actions import parse
from textual.binding import Binding, BindingsMap
from textual.dom import DOMNode
from textual.keys import key_to_character
from textual.widget import Widget

_NAMES = {
    "escape": "Esc",
    "pageup": "PgUp",
    "pagedown": "PgDn",
    "plus": "+",
    "minus": "-",
    "backslash": "\\",
    "underscore": "_",
    "@": "Space",  # which is how Ctrl+Space arrives
}


def key_name(key: str) -> str:
    """`ctrl+s` is `Ctrl+S`, and `full_stop` is `.`."""
    *modifiers, last = key.split("+")
    character = key_to_character(last) or ""
    name = character if character.isprintable() and character.strip() else last.capitalize()
    name = _NAMES.get(last, name.upper() if modifiers and len(name) == 1 else name)
    return "+".join([*map(str.capitalize, modifiers), name])


def key_names(keys: str) -> str:
    """Alternatives that few terminals deliver are left out."""
    names = [key_name(key) for key in keys.split(",") if key and not key.startswith("super+")]
    return " or ".join(dict.fromkeys(names))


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
