"""Lists the errors and warnings, marks them in the editor, and applies their fixes."""
