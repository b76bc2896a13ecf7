"""The story of Goldberg and Rao's maximum flow, which calls a feasible flow method: its router."""

from viz_app.stories.goldberg_rao.narrator import narrate

__all__ = ["narrate"]
