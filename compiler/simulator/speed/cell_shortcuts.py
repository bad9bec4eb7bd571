"""Inline Python for what the inside of a building loop does most: set one cell, and move by one.

Each tries the attached `Cursor` first, and falls back on the builder's own operation.
"""

import ast

from compiler.simulator import python_ast as py
from compiler.simulator.speed.cursor import DETACHED, Cursor, neighbours


def namespace(cursor: Cursor) -> dict[str, object]:
    """What the shortcuts need when they run."""
    tables = {_table(axis, sign): neighbours(axis, sign) for axis in range(3) for sign in (1, -1)}
    return {"cursor": cursor, **tables}


def move_by_one(axis: int, sign: int, general: ast.stmt) -> ast.stmt:
    """`if (value := table[cursor.heading][cursor.index]) < DETACHED: cursor.index = value`."""
    table = py.item(py.load(_table(axis, sign)), _cursor("heading"))
    stays = _is_attached(py.remember("value", py.item(table, _cursor("index"))))
    index = ast.Attribute(py.load("cursor"), "index", ast.Store())
    return ast.If(stays, [ast.Assign([index], py.load("value"))], [general])


def set_one_cell(block: ast.expr, marks: ast.expr, general: ast.expr) -> ast.stmt:
    """`if attached and block in marks: cursor.cells[cursor.index] = marks[block]`.

    `marks` is a dict for this statement alone. It keeps the marks that `general` gives.
    """
    is_known = py.compare(block, ast.In(), marks)
    cell = ast.Subscript(_cursor("cells"), _cursor("index"), ast.Store())
    return ast.If(
        ast.BoolOp(ast.And(), [_is_attached(_cursor("index")), is_known]),
        [ast.Assign([cell], py.item(marks, block))],
        [ast.Assign([ast.Subscript(marks, block, ast.Store())], general)],
    )


def _table(axis: int, sign: int) -> str:
    return f"{'next' if sign > 0 else 'previous'}{axis}"


def _cursor(field: str) -> ast.expr:
    return ast.Attribute(py.load("cursor"), field, ast.Load())


def _is_attached(index: ast.expr) -> ast.expr:
    return py.compare(index, ast.Lt(), py.constant(DETACHED))
