"""The process in which users' Lua runs. `lua_library.py` starts it and talks to it."""

MEMORY = 64 * 1024 * 1024
