"""Checks from the definitions and the paper's claims. No algorithm's code is used here."""
