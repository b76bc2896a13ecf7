"""Lectures: a Markdown file of text slides and stretches of runs, made into one storyboard."""
