"""The terminal itself: its input, its colours and its clipboard."""
