"""Measurements of speed and memory. Each module has a `main()` that prints a table."""
