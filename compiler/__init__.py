"""Five front ends, one IR, one simulator. Start reading at `pipeline.py`."""

__version__ = "0.1.0"
