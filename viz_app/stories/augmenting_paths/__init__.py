"""Augmenting paths, for either problem: the flow, and the residual network as a second view."""

from viz_app.stories.augmenting_paths.narrator import narrate

__all__ = ["narrate"]
