"""The one-line bars of the main screen."""
