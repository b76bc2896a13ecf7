"""The story of Steps 1′–3′, of the two-tree method, and of every variant between them."""

from viz_app.stories.two_trees.narrator import narrate

__all__ = ["narrate"]
