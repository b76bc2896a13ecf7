"""The story of Knuth's wheels within wheels."""
