"""Each phase of the compiler as steps that can be walked in either direction.

The steps are recorded by watching the real phase at work. `model.py` says what a step is,
`catalogue.py` lists the phases, and the other files record one or two phases each.
"""
