"""One module a format. A writer gives a file's bytes, and says what the format cannot hold."""
