"""The story of augmenting paths, for either problem, with the residual network as a second view."""

from viz_app.stories.augmenting_paths.narrator import narrate

__all__ = ["narrate"]
