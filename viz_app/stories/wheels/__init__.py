"""The story of Knuth's wheels within wheels."""

from viz_app.stories.wheels.narrator import narrate

__all__ = ["narrate"]
