"""The Playground's challenges and Invent the rule, which add a goal or a verdict to a story."""
