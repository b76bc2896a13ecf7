"""The five pages, each a module with a `show` function."""
