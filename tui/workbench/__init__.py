"""The app and its main screen, which put the features together."""
