"""Finds every code that the product can report, by reading its source."""

import ast

from tests.support import ROOT

MAKERS = {"error": 0, "warning": 0, "Fault": 0, "Diagnostic": 1}


def all_codes():
    paths = [path for package in ("compiler", "tui") for path in (ROOT / package).rglob("*.py")]
    return {code for path in paths for code in codes_in(path.read_text("utf-8"), path)}


def codes_in(text, path="<text>"):
    module = ast.parse(text)
    parents = {child: node for node in ast.walk(module) for child in ast.iter_child_nodes(node)}
    codes = set()
    for call in ast.walk(module):
        if isinstance(call, ast.Call) and (argument := _code_argument(call)):
            scope = call
            while not isinstance(scope, ast.FunctionDef | ast.Module):
                scope = parents[scope]
            if getattr(scope, "name", None) not in MAKERS:
                codes |= _trace(argument, scope, f"{path}:{call.lineno}")
    return codes


def _code_argument(call):
    """None if the call makes no diagnostic."""
    named = next((each.value for each in call.keywords if each.arg == "code"), None)
    match call.func:
        case ast.Name("replace"):
            return named
        case ast.Name(maker) | ast.Attribute(ast.Name("diagnostics" | "faults"), maker):
            if maker in MAKERS:
                return named or call.args[min(MAKERS[maker], len(call.args) - 1)]
    return None


def _trace(value, scope, place):
    match value:
        case ast.Constant(str(code)):
            return {code}
        case ast.IfExp(_, one, other):
            return _trace(one, scope, place) | _trace(other, scope, place)
        case ast.Attribute(_, "code") | ast.Attribute(ast.Name("faults")):
            # Handed on from a fault or a diagnostic, and counted where that was made.
            return set()
        case ast.Name(name) if values := _assigned(name, scope):
            return set().union(*(_trace(each, scope, place) for each in values))
    raise AssertionError(f"{place}: cannot tell which code {ast.unparse(value)} is")


def _assigned(name, scope):
    return [
        node.value
        for node in ast.walk(scope)
        if isinstance(node, ast.Assign)
        and any(getattr(each, "id", None) == name for each in ast.walk(node.targets[0]))
    ]
