"""Draw the SVG on standard input as a PNG, within limits on time and memory.

`pictures.py` runs this file as a script, so it imports nothing from this project. It writes a line
of JSON with any error and the warnings, and then the PNG.
"""

import json
import re
import sys
from contextlib import suppress
from xml.etree.ElementTree import Element, ParseError, tostring

import resvg_py
from defusedxml import DefusedXmlException
from defusedxml.ElementTree import fromstring

_MAX_MEMORY = 2**30
_SVG = "{http://www.w3.org/2000/svg}"


def main() -> None:
    width, height, seconds, fonts = json.loads(sys.argv[1])
    with suppress(ImportError, ValueError, OSError):  # Windows and macOS lack some limits.
        import resource

        resource.setrlimit(resource.RLIMIT_CORE, (0, 0))
        resource.setrlimit(resource.RLIMIT_CPU, (seconds, seconds))
        resource.setrlimit(resource.RLIMIT_AS, (_MAX_MEMORY, _MAX_MEMORY))
    message, lost, png = "", set[str](), b""
    try:
        root = fromstring(sys.stdin.buffer.read())
        lost = _remove_links(root)  # resvg runs no script and has no network, but it reads files.
        png = resvg_py.svg_to_bytes(
            _in_plain_colors(tostring(root, "unicode")),
            width=width,
            height=height,
            dpi=96,
            font_files=fonts,
            font_family="Arimo",
            serif_family="Arimo",
            sans_serif_family="Arimo",
            monospace_family="Fira Code",
        )
    except DefusedXmlException:
        message = "declares XML entities. Save it as plain SVG."
    except (ParseError, ValueError, LookupError, RecursionError) as error:
        message = f"is not an SVG that can be drawn: {error}."
    sys.stdout.buffer.write(json.dumps([message, sorted(lost)]).encode() + b"\n" + png)


def _remove_links(root: Element) -> set[str]:
    """Remove an SVG's references to other files. Return warnings about what will not be drawn."""
    lost = set()
    for element in root.iter():
        if not element.tag.startswith("{"):
            element.tag = _SVG + element.tag
        for key, address in list(element.attrib.items()):
            if key.endswith("href") and not re.match("#|data:image/", address):
                del element.attrib[key]
                if element.tag != f"{_SVG}a":
                    lost.add("refers to another file, which is left out. Embed that in it.")
        if element.tag in (f"{_SVG}foreignObject", f"{_SVG}flowRoot"):
            lost.add("has flowing or HTML labels, which may be cut short or lost. Save it as PNG.")
        if (element.text or "").startswith("Text is not SVG"):  # draw.io's own warning
            element.text = ""
    return lost


def _in_plain_colors(svg: str) -> str:
    """Resolve an SVG's CSS variables and light-dark() colours, which resvg would paint black."""
    value = r"(?:[^(),;\"}]|\([^()]*\))+"
    variables = dict(re.findall(rf"(--[\w-]+) *: *({value})", svg))

    def look_up(found: re.Match[str]) -> str:
        return str(variables.get(found[1], found[2] or "black"))

    svg = re.sub(rf"var\( *(--[\w-]+) *(?:,({value}))?\)", look_up, svg)
    return re.sub(rf"light-dark\(({value}),{value}\)", r"\1", svg)


if __name__ == "__main__":
    main()
