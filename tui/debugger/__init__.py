"""The time-travel debugger.

The recording stays in the runner (`recording_job.py`), and a `Session` is a place in it. Keys move
that place (`controller.py`). The worker then takes a `Snapshot` of it, which all panes are given at
once (`display.py`).
"""
