"""Turns the bytes that a terminal sends into Textual's events, in two steps.

`splitter.py` cuts the bytes into whole characters, escape sequences and pastes, however slowly
they arrive. `translator.py` then says what each of them means.
"""
