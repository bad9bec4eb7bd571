"""Lua for a ComputerCraft turtle.

A turtle cannot pass through blocks as the builder does, so the program is not obeyed move by
move. It runs into a plan (`builder.lua`, `plan.lua`), which is then printed from the bottom up:
`route.lua` and `tour.lua` choose the order, `pilot.lua` flies it, `supplies.lua` minds the slots
and the tank, and `printer.lua` and `screen.lua` talk to the player.
"""

from compiler.targets.computercraft.program import generate

__all__ = ["generate"]
