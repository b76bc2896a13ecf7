"""One writer for each format. It returns the file's bytes, with notes on what was left out."""
