"""Finds out where a running program is, by looking at Python's stack now and then."""
