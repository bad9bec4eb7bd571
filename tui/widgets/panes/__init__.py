"""The small widgets of the main screen. The editor, viewer and inspector have packages."""
