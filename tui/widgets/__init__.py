"""Dialogs and plain panes."""
