"""Turns a build from a file into a program, or into the world that a program starts in."""
