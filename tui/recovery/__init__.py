"""Keeps unsaved text safe from a hang-up, a kill or a crash.

The controller makes a `Draft` of each edit, and the `Keeper` writes it to a `Slot`: a file that
one workbench holds. A slot that nobody holds is a leftover, which the next start offers back.
"""
