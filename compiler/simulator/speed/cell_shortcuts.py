"""Inline Python for what the inside of a building loop does most: set one cell, and move by one.

Each shortcut tries the attached `Cursor` first, and falls back on the builder's own operation.
One that sets a cell has a dict of its own, `marks`, with what that operation wrote for each block.
"""

import ast

from compiler.ir import nodes as ir
from compiler.ir.primitives import Primitive
from compiler.simulator import python_ast as py
from compiler.simulator.object_code import Assembler
from compiler.simulator.speed.cursor import DETACHED, Cursor, neighbours

_ROWS = (Primitive.PLACE_ROW.name, Primitive.PLACE_DOOR_OR_ROW.name)


def namespace(cursor: Cursor) -> dict[str, object]:
    """What the shortcuts need when they run."""
    tables = {f"next_{way}": neighbours(way) for way in ir.Direction}
    return {"cursor": cursor, "remember_mark": cursor.remember, **tables}


def with_cell_shortcut(
    statement: ir.Statement, general: ast.stmt, assembler: Assembler
) -> ast.stmt:
    """`general` is the statement's plain translation."""
    match statement, general:
        case ir.Move(_, direction, ir.Constant(_, 1)), _:
            return ast.If(_has_neighbour(direction), [_move_to_neighbour()], [general])
        case _, ast.Expr(ast.Call(ast.Name("set_here"), [block, _]) as call) if _is_plain(block):
            marks = assembler.new_memo()
            can_set = _both(_is_in_chunk(_cursor("index")), py.compare(block, ast.In(), marks))
            return ast.If(can_set, [_set_cell(marks, block)], [_learn(marks, block, call)])
        case _, ast.Expr(
            ast.Call(ast.Name(name), [_, ast.Constant(1), block, ast.Constant(str(way))]) as call
        ) if name in _ROWS and _is_plain(block):
            marks = assembler.new_memo()
            can_set = _both(py.compare(block, ast.In(), marks), _has_neighbour(way))
            # A door gives no mark, so it never takes the shortcut.
            otherwise = py.when(py.remember("value", call), _learn(marks, block, py.load("value")))
            return ast.If(can_set, [_set_cell(marks, block), _move_to_neighbour()], [otherwise])
    return general


def _is_plain(block: ast.expr) -> bool:
    """Whether it can be worked out more than once."""
    return isinstance(block, ast.Name | ast.Constant)


def _has_neighbour(direction: str) -> ast.expr:
    """`(value := next_up[cursor.heading][cursor.index]) < DETACHED`."""
    table = py.item(py.load(f"next_{ir.Direction(direction)}"), _cursor("heading"))
    return _is_in_chunk(py.remember("value", py.item(table, _cursor("index"))))


def _move_to_neighbour() -> ast.stmt:
    """`cursor.index = value`."""
    return ast.Assign([ast.Attribute(py.load("cursor"), "index", ast.Store())], py.load("value"))


def _set_cell(marks: ast.expr, block: ast.expr) -> ast.stmt:
    """`cursor.cells[cursor.index] = marks[block]`."""
    cell = ast.Subscript(_cursor("cells"), _cursor("index"), ast.Store())
    return ast.Assign([cell], py.item(marks, block))


def _learn(marks: ast.expr, block: ast.expr, mark: ast.expr) -> ast.stmt:
    return py.do("remember_mark", marks, block, mark)


def _cursor(field: str) -> ast.expr:
    return ast.Attribute(py.load("cursor"), field, ast.Load())


def _is_in_chunk(index: ast.expr) -> ast.expr:
    return py.compare(index, ast.Lt(), py.constant(DETACHED))


def _both(first: ast.expr, second: ast.expr) -> ast.expr:
    return ast.BoolOp(ast.And(), [first, second])
