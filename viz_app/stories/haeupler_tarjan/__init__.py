"""The story of Steps 1′–3′, of the two-tree method, and of every variant between them."""
