"""Takes a build into the game. Start reading at `conversation.py`."""
