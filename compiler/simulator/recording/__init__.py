"""Time travel: one run is recorded, and any moment of it can then be looked at.

The program is translated as for any run, with a few hooks added (`hooks.py`). They tell the
`Recorder` of each step, call and assignment. It notes only what changes, each change with its
step, so a `Recording` finds the state at any step by looking up, not by running again.
"""
