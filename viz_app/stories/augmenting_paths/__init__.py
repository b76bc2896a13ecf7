"""The story of augmenting paths, for either problem, with the residual network as a second view."""
