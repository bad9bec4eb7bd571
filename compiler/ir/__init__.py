"""The one intermediate form that every language becomes. `nodes.py` defines it."""
