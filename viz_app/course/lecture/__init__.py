"""Turn a Markdown lecture, with its text slides and run blocks, into one storyboard."""
