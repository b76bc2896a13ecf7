"""What each page has under its screen: a module with a `show` function."""
