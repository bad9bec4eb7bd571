"""Error recovery, for every language. Start reading at `repair.py`."""
