"""Runs the IR. `run.py` is the way in."""
