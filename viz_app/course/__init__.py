"""What a course needs beyond one run: the guided lesson, homework and grading."""
