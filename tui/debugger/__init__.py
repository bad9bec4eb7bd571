"""The time-travel debugger."""
