"""Lua for a ComputerCraft turtle.

A turtle cannot pass through blocks as the builder does, so it cannot follow the program move by
move. It first runs the whole program without moving, and notes the block for each cell in a plan.
Then it builds the plan from the bottom up, like a 3D printer.

`program.py` puts the file together from the translated program and these parts:

    command_line.lua           reads the call that the player typed
    builder.lua, shapes.lua    what the program's statements call
    plan.lua                   the block for each cell
    route.lua, tour.lua        choose the order of the work
    pilot.lua                  moves the turtle, digs and places
    supplies.lua               looks after the inventory and the fuel
    printer.lua, screen.lua    build the plan, and tell the player what is needed
"""

from compiler.targets.computercraft.program import generate

__all__ = ["generate"]
