"""Readers for files that are rows of cells: CSV, workbooks, matrices and typed lists of arcs."""
