"""The Playground's questions. Each adds its verdict or its goal to a run that has been told."""
