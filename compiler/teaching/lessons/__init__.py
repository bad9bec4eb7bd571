"""Lessons: `reading` turns a file into a `Lesson`, and `grading` holds a program against it."""
