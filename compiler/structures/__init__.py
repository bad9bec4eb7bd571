"""Finished builds: as exports see them, merged into boxes, and read from or written to files."""
