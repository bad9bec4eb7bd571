"""Each phase of the compiler as steps that can be walked in either direction.

The steps are recorded from the real phase while it runs. `model.py` says what a step is, and
`catalogue.py` lists the phases. `lexing.py`, `parsing.py`, `checking.py`, `optimizing.py` and
`running.py` record one phase each, and `listings.py` records the others.
`printing.py` writes steps as text and JSON.
"""
