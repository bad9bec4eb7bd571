"""Moves functions out of the main program, so that each is compiled and cached by itself."""

from dataclasses import replace

from compiler.ir import nodes as ir


def hoist_functions(program: ir.Program) -> ir.Program:
    """The main program runs only once, so its variables can be shared by all, like globals."""
    main = next((each for each in program.functions if each.name is program.main), None)
    if main is None or not main.functions:
        return program
    others = [each for each in program.functions if each is not main]
    bare = replace(main, variables=(), functions=())
    return replace(program, functions=(*others, *main.functions, bare))
