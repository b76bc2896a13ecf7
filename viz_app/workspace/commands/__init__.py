"""The commands that change a workspace, in one module for each feature."""
