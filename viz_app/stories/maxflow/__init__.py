"""The story of Goldberg and Rao's maximum flow, with a router inside."""

from viz_app.stories.maxflow.narrator import tell_maxflow

__all__ = ["tell_maxflow"]
