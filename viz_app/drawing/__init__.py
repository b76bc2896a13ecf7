"""Decide where vertices, arcs and labels go. Nothing here draws them, except thumbnails."""
