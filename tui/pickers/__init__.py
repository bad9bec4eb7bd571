"""Helps the user to choose a call, a starting world, a target or a block."""
