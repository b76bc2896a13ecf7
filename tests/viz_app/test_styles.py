"""The style sheets work in the oldest browsers that the manual names."""

import re

import pytest

from tests.test_package import ROOT

STYLES = {path.name: path.read_text("utf-8") for path in (ROOT / "viz_app").rglob("*.css")}
# What Firefox 121, Chrome 117 or Safari 16.5 would ignore, and how to write it instead.
TOO_NEW = {
    r"light-dark\(": "Use a colour of the palette.",
    r'content: "[^"]*" /': "Draw the symbol as a shape.",
    r"text-decoration: \S+ ": "Set the line, its style and its colour separately.",
    r"(?<!-webkit-user-select: none;\n)^ +user-select": "Put -webkit-user-select before it.",
}


@pytest.mark.parametrize("pattern", TOO_NEW)
def test_no_style_needs_a_newer_browser(pattern):
    assert "player.css" in STYLES
    found = [name for name, css in STYLES.items() if re.search(pattern, css, re.MULTILINE)]
    assert not found, TOO_NEW[pattern]
