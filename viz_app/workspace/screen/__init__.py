"""The description of the screen that both hosts send to the browser."""
