"""The presentation: stories, the player, the Streamlit app, exports and the command."""

__all__: list[str] = []
