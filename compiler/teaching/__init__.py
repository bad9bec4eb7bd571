"""The compiler on show: each phase's listing and steps, explanations, lessons and grading."""
