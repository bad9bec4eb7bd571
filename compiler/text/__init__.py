"""Source text and places in it, diagnostics about it, and the files that hold it."""
