"""The story of lowpoint routing, in the style of Erlebach and Hagerup."""
