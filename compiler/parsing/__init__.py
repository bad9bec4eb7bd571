"""From text to syntax tree, for every language.

Lark turns a `.lark` file into token patterns and an LALR table (`grammar.py`). `lexer.py` cuts
the text into tokens and `parser.py` runs the table over them. If the table rejects a token,
`recovery/` finds the smallest edit that lets it go on, and puts that edit in words.
"""
