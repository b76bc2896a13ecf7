"""The JavaScript and CSS that run in the browser, and the Python that prepares them for a page."""
