"""All that one user has and does, in plain Python.

A host keeps one `tabs.Tab`, passes it the browser's messages, and sends back its screen, which
`screen.py` describes. The host decides nothing itself.
"""
