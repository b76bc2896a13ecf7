"""The story of lowpoint routing, in the style of Erlebach and Hagerup."""

from viz_app.stories.lowpoint.narrator import narrate

__all__ = ["narrate"]
