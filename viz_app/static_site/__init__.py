"""The playground as a static page: the workspace runs in the visitor's browser, under Pyodide."""
