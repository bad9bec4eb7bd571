"""The course in the workbench. Start reading at `controller.py`, which loads the rest on demand."""
