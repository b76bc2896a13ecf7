"""Everything that users store."""
