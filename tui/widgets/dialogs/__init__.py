"""Screens that open over the workbench. Import them when they are needed, not at start-up."""
