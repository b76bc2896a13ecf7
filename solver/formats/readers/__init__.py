"""One module a format. A reader knows syntax only, and fills a `Draft` with the text it finds."""
