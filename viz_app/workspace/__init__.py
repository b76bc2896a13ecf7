"""One user's current network and choices: how they are edited, and how a link holds them."""
