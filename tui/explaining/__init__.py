"""Explains a diagnostic at length."""
