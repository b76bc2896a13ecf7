"""The player: a storyboard as a JSON payload, and the script and style that show it."""
