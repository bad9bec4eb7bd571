"""The block world and finished builds. Start reading at `chunks.py`."""
