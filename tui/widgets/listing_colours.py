"""Which parts of a listing's lines are coloured."""

import re

# The name of each group is that of a theme's `syntax-` colour, or `warning`.
TOKEN = re.compile(r"^(?P<comment>\S+)\s+(?P<type>\S+)")
FIRST_WORD = re.compile(r"^(?P<type>\w+)")
NAME = re.compile(r"^(?P<function>[^:]+)(?P<type>:.*)?")
ROUTE = re.compile(r"(?P<warning>.+ \(\w+\))|(?P<function>.+)")
CODE = re.compile(
    r"""(?P<comment>^\s*(?://|--).*)|(?P<string>"[^"]*"|'[^']*')|(?P<number>\b\d+\b)"""
    r"|(?P<builtin>\w+(?=\())|(?P<keyword>^\s*\w+\b(?! =|\.))"
)
