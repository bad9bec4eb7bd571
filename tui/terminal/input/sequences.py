"""The shapes of the escape sequences that terminals send, as patterns over bytes."""

import re

ESCAPE = b"\x1b"
PASTE_START, PASTE_END = b"\x1b[200~", b"\x1b[201~"
# Keys with Alt that have a meaning: word left, word right, Alt+Backspace, and Linux's Shift+Tab.
ALT_KEYS = (b"\x1bb", b"\x1bf", b"\x1b\x7f", b"\x1b\t")


def _pattern(verbose: bytes) -> re.Pattern[bytes]:
    return re.compile(verbose, re.VERBOSE)


# Any whole sequence, also one that means nothing to us.
WHOLE = _pattern(rb"""
    \x1b\[M [^\x01-\x1f]{3}                   # the oldest mouse report, with three raw bytes
  | \x1b\[\[ [A-E]                            # F1 to F5 on the Linux console
  | \x1b\[ \d+ \$                             # rxvt's keys with Shift
  | \x1b\[ (?![M\[]) [-0-?]{0,200} \$? [@-~]  # the usual form: numbers, then a letter
  | \x1bO [A-Za-z]
""")

# A sequence that breaks off, as `ESC [1;` does when Ctrl+S follows.
BROKEN = _pattern(rb"\x1b\[ (?: M [^\x01-\x1f]{0,2} | [-0-?]{1,200} )")

# The start of a sequence, at the very end of what has arrived.
UNFINISHED = _pattern(rb"\x1b (?: \[M [^\x01-\x1f]{0,2} | \[\[ | \[ [-0-?]{0,200} \$? | O )? \Z")

_KEY_OR_MOUSE = rb"""
    \x1b\[ [A-DFHZ]
  | \x1b\[ \d [\d;:]* [A-FHP-Su~^$@]
  | \x1b\[ < \d+ ; -?\d+ ; -?\d+ [Mm]
  | \x1b\[M [^\x01-\x1f]{3}
  | \x1b\[\[ [A-E]
  | \x1bO [A-DFHP-S]
"""
# Sequences that terminals really send. After a pause, anything else is more likely to be typing.
FAMILIAR = _pattern(
    _KEY_OR_MOUSE
    + rb"""
  | \x1b\[ [IO]                               # the window got or lost the focus
  | \x1b\[ \? [\d;]+ (?: \$y | [cu] )         # answers to questions
  | \x1b\[ 48 ; [\d;:]+ t                     # a new size
  | \x1b\[ [\d;]+ m                           # colours, in pasted text
"""
)

# What a user sends and pasted text hardly ever holds, such as Ctrl+S, an arrow key or a click.
COMMAND = _pattern(_KEY_OR_MOUSE + rb"| [\x01-\x06\x08\x0b\x0e-\x1a\x1c-\x1f\x7f]")

# The first bytes of a UTF-8 character, at the very end of what has arrived.
UNFINISHED_CHARACTER = _pattern(
    rb"(?: [\xc2-\xdf] | [\xe0-\xef] [\x80-\xbf]? | [\xf0-\xf4] [\x80-\xbf]{0,2} ) \Z"
)

# What comes along with text that is copied from a terminal, and is no part of the text.
PASTED_CODES = _pattern(rb"""
    \x1b\[ [0-?]* [ -/]* [@-~]                # colours and cursor movements
  | \x1b\] [^\x07\x1b\r\n]* (?: \x07 | \x1b\\ )   # links and window titles
  | \x1b [()] [0-B]                           # a choice of character set
  | [\x1b\x00]
""")
