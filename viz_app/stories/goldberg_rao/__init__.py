"""The story of Goldberg and Rao's maximum flow, with a router inside."""

from viz_app.stories.goldberg_rao.narrator import narrate

__all__ = ["narrate"]
