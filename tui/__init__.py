"""Everything that touches a terminal: the commands and the workbench."""
