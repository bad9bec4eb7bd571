"""What the features share: the open document, the user's choices, the builds, and the worker.

Each piece of shared state tells of its changes through a `Signal`. Start reading at
`open_document.py`, then `builds.py`.
"""
