"""The plain data that both painters read: frames, styled text, the trees diagram and the theme."""
