"""The course in the workbench. It is loaded on first use. Start reading at `course.py`."""
