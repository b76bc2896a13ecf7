"""All that one user has and does, in plain Python.

A host keeps one `state.Workspace`, sends it the functions in `commands` and `edits`, and shows
what `views` returns. It decides nothing itself.
"""
