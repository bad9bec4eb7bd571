"""Targets that write the blocks of a finished build, and not the program that built it.

`datapack.py`, `schematics.py` and `picture.py` are the targets. `block_states.py` adapts the
blocks to a version of the game, and `commands.py` helps to turn them into building commands.
"""
