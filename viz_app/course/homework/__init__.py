"""Homework: choosing the networks, printing sheets and key, the folder's format, and marking."""
