"""What the checkers of all languages share. Start reading at `checker.py`."""
