"""One reader for each format. It knows only syntax, and fills a `Draft` with the text it finds."""
