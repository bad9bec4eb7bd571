"""New, open and save, with a question wherever work could be lost."""
