"""Targets that write the blocks of a finished build, and not the program that built it.

datapack.py, schematics.py, picture.py   the targets
preparation.py    what `Target.export` does to every build before a target sees it
versions.py       the check that a version of the game has each block and state
block_states.py   finds the source that asked for a block or a state
commands.py       helps to turn the blocks into building commands
"""
