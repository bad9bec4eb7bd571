"""Shorthands for building Python syntax trees. No text is ever parsed as Python here."""

import ast
from typing import Any

# The nodes that need a line, or hold such nodes. Operators and contexts do not.
_NUMBERED = {
    *ast.expr.__subclasses__(),
    *ast.stmt.__subclasses__(),
    *(ast.arguments, ast.arg, ast.withitem, ast.match_case),
}
_LEAVES = (ast.Name, ast.Constant)
_LOAD, _DELETE = ast.Load(), ast.Del()


def load(name: str) -> ast.expr:
    return ast.Name(name, _LOAD)


def store(name: str) -> ast.expr:
    return ast.Name(name, ast.Store())


def constant(value: Any) -> ast.expr:
    return ast.Constant(value)


def call(function: str, *arguments: ast.expr) -> ast.expr:
    return ast.Call(load(function), list(arguments), [])


def group(*parts: ast.expr) -> ast.expr:
    return ast.Tuple(list(parts), ast.Load())


def compare(left: ast.expr, relation: ast.cmpop, right: ast.expr) -> ast.expr:
    return ast.Compare(left, [relation], [right])


def remember(name: str, value: ast.expr) -> ast.expr:
    """`(name := value)`."""
    return ast.NamedExpr(ast.Name(name, ast.Store()), value)


def assign(name: str, value: ast.expr) -> ast.stmt:
    return ast.Assign([ast.Name(name, ast.Store())], value)


def declare(names: list[str]) -> ast.stmt:
    """`if False: del a, b` makes the names local to the function, and compiles to nothing."""
    targets: list[ast.expr] = [ast.Name(name, _DELETE) for name in names]
    return when(constant(False), ast.Delete(targets))


def do(function: str, *arguments: ast.expr) -> ast.stmt:
    return ast.Expr(call(function, *arguments))


def when(condition: ast.expr, *body: ast.stmt) -> ast.stmt:
    return ast.If(condition, list(body), [])


def unless(condition: ast.expr, *body: ast.stmt) -> ast.stmt:
    return when(ast.UnaryOp(ast.Not(), condition), *body)


def case(condition: ast.expr | None, body: list[ast.stmt]) -> ast.match_case:
    """`case _ if condition:`."""
    anything = ast.MatchAs(lineno=1, end_lineno=1, col_offset=0, end_col_offset=0)
    return ast.match_case(anything, condition, body)


def item(container: ast.expr, key: ast.expr) -> ast.expr:
    return ast.Subscript(container, key, ast.Load())


def define(name: str, parameters: list[str], body: list[ast.stmt]) -> ast.stmt:
    arguments = ast.arguments([], [ast.arg(each) for each in parameters], None, [], [], None, [])
    return ast.FunctionDef(name=name, args=arguments, body=body, decorator_list=[])


def number_lines(node: ast.AST, line: int = 1) -> None:
    """Give each node that has no line of its own the line of its parent."""
    attributes = vars(node)
    line = attributes.setdefault("lineno", line)
    attributes["col_offset"] = 0
    if type(node) in _LEAVES:
        return
    for value in attributes.values():
        if type(value) is list:
            for child in value:
                if type(child) in _NUMBERED:
                    number_lines(child, line)
        elif type(value) in _NUMBERED:
            number_lines(value, line)
