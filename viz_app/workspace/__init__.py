"""Everything that one user has and does, in plain Python.

`state.Workspace` holds one object for each feature's state. The functions in `commands/` change
those objects, and `screen/` describes them as controls. A host keeps a `tabs.Tab` for each browser
tab, passes it the browser's messages and sends back its screen. The host decides nothing itself.
"""
