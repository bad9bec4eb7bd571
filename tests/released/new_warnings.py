"""The only differences from the release that are allowed: warnings that a program has gained."""

# The code and the line of each, by the program's path. For example:
#     "tests/programs/komet/running/spin.komet": [("endless-loop", 3)],
NEW_WARNINGS = {}
