"""The inspector: the compiler's view of the program, one phase to a tab."""
