"""Typeset a lecture's TeX formulas as outlines that both painters can draw."""
