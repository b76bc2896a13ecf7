"""The presentation: stories, the player, the Streamlit app, exports and the command."""

from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from viz_app.exports.notebook import show

__all__ = ["show"]


def __getattr__(name: str) -> object:
    """Load `show` on first use, so that the command starts without the drawing code."""
    if name != "show":
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    from viz_app.exports.notebook import show

    return show
