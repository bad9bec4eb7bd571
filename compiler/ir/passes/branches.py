"""Dead branches: code that can never run is removed, and a test that must pass is dropped."""

from collections.abc import Sequence
from dataclasses import replace

from compiler.ir import nodes as ir
from compiler.ir.walking import rewrite_bodies


def drop_dead_branches(program: ir.Program) -> ir.Program:
    return rewrite_bodies(program, lambda body: [live for each in body for live in _live(each)])


def _live(statement: ir.Statement) -> Sequence[ir.Statement]:
    match statement:
        case ir.Repeat(count=ir.Constant(value=int(count))) if count <= 0:
            return []
        case ir.While(condition=ir.Constant(value=False)):
            return []
        case ir.If(_, branches, otherwise):
            kept = []
            for branch in branches:
                if not isinstance(branch.condition, ir.Constant):
                    kept.append(branch)
                elif branch.condition.value:
                    otherwise = branch.body
                    break
            if len(kept) < len(branches):
                shorter = replace(statement, branches=tuple(kept), otherwise=otherwise)
                return [shorter] if kept else otherwise
    return [statement]
