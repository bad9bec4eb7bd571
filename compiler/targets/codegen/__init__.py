"""Helpers that all the code generators share. None of them knows a target language.

`writer.py` collects the lines of code, `identifiers.py` chooses legal names, `runtime.py` adds
the support functions that are used, and `call_graph.py` finds recursion.
"""
