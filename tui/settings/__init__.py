"""Config files, themes, and the folders that hold each user's own files."""
