"""The time-travel debugger.

A `Session` is a recorded run (`recorder.py`) and a place in it. Keys move that place
(`controller.py`); the worker then takes a `Snapshot` of it, which all panes are given at once
(`display.py`).
"""
