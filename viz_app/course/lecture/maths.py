"""Simple TeX as one line of styled text: a fraction is written with a slash."""

import html
import re
import unicodedata
from collections.abc import Iterator
from itertools import pairwise
from xml.etree.ElementTree import Element

from latex2mathml.converter import convert_to_element

from solver import InputError
from solver.model.phrases import quoted
from viz_app.text import Face, Span, Text, plain, text

LONGEST = 1000
_MOST_UNBROKEN = 24  # letters, in a formula that is kept on one line
_RELATIONS = set("=<>≤≥≠≈≡∼∈∉⊂⊆⊃⊇→←↔⇒⇐⇔⟺:")
_OPERATORS = set("+−±×·∪∩∧∨\\")
_PLAINER = str.maketrans("⋅∗∖⧵⟹⟶⩽⩾", "·*\\\\⇒→≤≥")
_SCRIPTS: dict[str, tuple[Face, ...]] = {
    "msub": ("sub",),
    "msup": ("sup",),
    "msubsup": ("sub", "sup"),
    "munderover": ("sub", "sup"),
}


def maths(tex: str) -> Text:
    if len(tex) > LONGEST:
        raise InputError(f"A formula is past the limit of {LONGEST:,} letters. Is a $ missing?")
    if re.search(r"\\not(?![a-z])", tex):
        raise InputError(r"A formula cannot have \not. Write \ne, \notin or \nleq.")
    bare = tex.replace("\\{", "").replace("\\}", "")
    try:
        if bare.count("{") != bare.count("}"):
            raise ValueError(tex)
        tree = convert_to_element(tex)
    except Exception:  # its errors share no other class
        raise InputError(f"The formula {quoted(tex)} is incomplete. Check its braces.") from None
    spans = _row(list(tree), "")
    if len(plain(spans)) > _MOST_UNBROKEN:
        return spans
    return tuple(span._replace(words=span.words.replace(" ", "\xa0")) for span in spans)


def _row(elements: list[Element], face: Face) -> Text:
    """Spaced as TeX would: round relations and operators, but not in a subscript."""
    items = [text(*_spans(element, face)) for element in elements]
    for i, element in enumerate(map(_unwrapped, elements)):
        left, right = plain(items[i - 1])[-1:] if i else "", plain(text(*items[i + 1 : i + 2]))[:1]
        followed = right.isalnum() or right in ("(", "√", "/", "!")
        if element.tag == "mfrac" and (followed or left.isalnum() or left in (")", "/")):
            items[i] = _bracketed(items[i], face)
        elif element.tag == "msqrt" and followed and not plain(items[i]).endswith(")"):
            items[i] = text(items[i][0], _bracketed(items[i][1:], face))
    spans: list[Span | Text] = []
    for before, item in pairwise([(), *items]):
        last, words = plain(before), plain(item)
        operand = last and last[-1] not in _RELATIONS | _OPERATORS | set("([{,⌊⌈")
        named = last[:1] in ("∑", "∏") or (before and len(before[0].words) > 1 and last.isalpha())
        spaced = words in _RELATIONS or words == "∣" or (words in _OPERATORS and operand)
        gap = Span("" if face else " ")
        word = words.isalpha() and len(words) > 1
        applied = (named and (words[:1].isalnum() or words[:1] == "√")) or (
            word and last[-1:].isalnum()
        )
        if applied or (spaced and last not in _RELATIONS):
            spans.append(gap)
        spans.append(tuple(s._replace(words=s.words.replace("∣", "|")) for s in item))
        if spaced or words in (",", ";"):
            spans.append(gap)
    return text(*spans)


def _spans(element: Element, face: Face) -> Iterator[Span | Text]:
    tag, parts = element.tag, list(element)
    if tag in ("mi", "mo", "mn", "mtext"):
        yield _token(element, face)
    elif tag == "mspace":
        yield Span(" ", face=face)
    elif tag in ("mrow", "mstyle"):
        yield _row(parts, face)
    elif tag in _SCRIPTS:
        base = _row(parts[:1], face)
        yield _bracketed(base, face) if _unwrapped(parts[0]).tag in ("mfrac", "msqrt") else base
        for part, place in zip(parts[1:], _SCRIPTS[tag], strict=False):
            script = _row([part], place)
            if not plain(script).strip("′″"):
                yield Span(plain(script), face=face or "italic")
            elif face:
                yield from (Span("_" if place == "sub" else "^", face=face), _grouped(part, face))
            else:
                yield script
    elif tag == "mfrac" and "linethickness" not in element.attrib:
        yield from (_grouped(parts[0], face), Span("/", face=face), _grouped(parts[1], face))
    elif tag == "msqrt":
        yield from (Span("√", face=face), _grouped(parts[0], face))
    else:
        raise InputError(
            "Maths here is one line of symbols, scripts, fractions and square roots. "
            "Show anything else, such as an accent, a binomial or a matrix, as a picture."
        )


def _token(element: Element, face: Face) -> Span:
    words = html.unescape(element.text or "").replace("\xa0", " ")
    if words.startswith("\\"):
        raise InputError(f"The command {quoted(words)} is not known in a formula.")
    styled = any(ord(letter) >= 0x1D400 for letter in words)  # as by \mathbf
    bold = styled and "BOLD" in unicodedata.name(words[0], "")
    words = (unicodedata.normalize("NFKC", words) if styled else words).translate(_PLAINER)
    variable = element.tag == "mi" and len(words) == 1 and words.isalpha()
    italic = variable and not bold and "mathvariant" not in element.attrib
    return Span(words, "strong" if bold else "", face or ("italic" if italic else ""))


def _grouped(element: Element, face: Face) -> Text:
    inside = _row([element], face)
    words = plain(inside)
    alone = len(words) == 1 or words.replace(".", "").isdecimal()
    return inside if alone else _bracketed(inside, face)


def _bracketed(inside: Text, face: Face) -> Text:
    return text(Span("(", face=face), inside, Span(")", face=face))


def _unwrapped(element: Element) -> Element:
    while element.tag in ("mrow", "mstyle") and len(element) == 1:
        element = element[0]
    return element
