"""Homework: generating the networks, printing the sheets and their key, and marking answers."""
