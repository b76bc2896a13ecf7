"""Turn a frame into shapes. Each module follows its namesake among the player's scripts."""
