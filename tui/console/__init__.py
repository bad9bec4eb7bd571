"""The console, where a program that builds no world prints, reads and is played."""
