"""Merged moves: `up 1, right 2, down 1` becomes `right 2`.

A move is delayed for as long as possible. A fill that it passes gets its offset changed instead:
`up 1, fill at (0, 0, 0)` becomes `fill at (0, 1, 0), up 1`. So code without loops or branches
ends in at most one move along each axis.
"""

from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.ir.building import constants, known_move, known_offset, move_by
from compiler.ir.walking import rewrite_bodies
from compiler.world.geometry import plus

# A longer move might leave the world, and merging would hide that error.
_LONGEST = 100_000


def merge_moves(program: ir.Program) -> ir.Program:
    return rewrite_bodies(program, merge_moves_in)


def merge_moves_in(body: ir.Body) -> list[ir.Statement]:
    merged: list[ir.Statement] = []
    waiting: list[ir.Statement] = []
    total = (0, 0, 0)
    for statement in body:
        if (offset := known_move(statement)) and max(map(abs, offset)) <= _LONGEST:
            waiting.append(statement)
            total = plus(total, offset)
        elif waiting and (shifted := _shifted(statement, total)):
            merged.append(shifted)
        elif waiting:
            merged += [*_fewest_moves(waiting, total), statement]
            waiting, total = [], (0, 0, 0)
        else:
            merged.append(statement)
    return merged + _fewest_moves(waiting, total)


def _fewest_moves(moves: list[ir.Statement], total: ir.Offset) -> list[ir.Statement]:
    if len(moves) < 2 and (any(total) or not moves):
        return moves
    fewest = move_by(moves[0].span.join(moves[-1].span), total)
    return fewest if len(fewest) < len(moves) else moves


def _shifted(statement: ir.Statement, by: ir.Offset) -> ir.Statement | None:
    """The statement as seen from before a move, if the move can safely come after it."""
    match statement:
        case ir.Draw(patches=patches):
            moved = tuple(patch._replace(at=plus(patch.at, by)) for patch in patches)
            return replace(statement, patches=moved)
        case ir.Fill(span, ir.Load() | ir.Block(), at, size):
            if (corner := known_offset(at)) and known_offset(size):
                return replace(statement, at=constants(span, plus(corner, by)))
        case ir.CountSteps(rounds=ir.Constant()):
            return statement
    return None
