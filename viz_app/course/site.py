"""Build the course site: a folder of pages with the lectures and examples, for a static host."""

from collections.abc import Container, Sequence
from dataclasses import replace
from html import escape
from pathlib import Path
from typing import NamedTuple

from solver import Network
from solver.algorithms import AUGMENTING_PATHS, PAPER
from solver.model.phrases import counted
from viz_app.course.lecture.deck import Deck, build_deck
from viz_app.course.lecture.files import shipped
from viz_app.course.lecture.qr_codes import INDEX, PLAYGROUND, unique_page_name, with_codes
from viz_app.documents import setups
from viz_app.documents.links import to_token
from viz_app.documents.runs import Page, run_on
from viz_app.documents.setups import Methods, Setup
from viz_app.exports.export import Progress, to_utf8, with_progress
from viz_app.exports.page import SIGNATURE, document, player_page
from viz_app.storyboard import theme
from viz_app.storyboard.frames import Storyboard

_TITLE = "Feasible flows, step by step"
_ABOUT_PLAYGROUND = "Generate, draw or open a network of your own, and compare the methods on it."
_STYLE = f"""\
:root {{ color-scheme: light dark; font: 1.15em/1.4 {theme.FONT}; }}
body {{ max-width: 42em; margin: 2em auto; padding: 0 1em; }}
li {{ margin: 0.7em 0; }}
li a {{ display: block; font-weight: bold; }}
@media (hover: none) {{ .keys {{ display: none; }} }}"""


class Entry(NamedTuple):
    name: str  # the file name of its page, without .html
    storyboard: Storyboard | None  # None if the entry opens only in the playground
    title: str
    about: str
    link: str | None = ""  # the URL fragment that opens it in the playground, or None
    site: str = ""  # the site address from a lecture's front matter


def lecture_entry(name: str, deck: Deck) -> Entry:
    """Return a lecture's entry for the course site, with speaker's notes hidden from students."""
    board = replace(deck.without_codes.without_notes(), for_students=True)
    about = f"A lecture in {counted(len(board.parts), 'part')}."
    return Entry(name, board, board.title, about, site=deck.site)


def network_entry(name: str, network: Network, page: Page = "playground") -> Entry:
    """Return a network's entry for the course site. A built-in example uses its own algorithm."""
    method = setups.example_method(network) or PAPER
    maximum = setups.example_maximum(network) or AUGMENTING_PATHS
    methods = Methods(method, stepped=method, maximum=maximum)
    setup = Setup(network, methods, own=setups.example_name(network) is None)
    token = to_token(setup)
    link = token and f"#n={token}" + f"&page={page}" * (page != "playground")
    board = run_on("step-through" if page == "playground" else page, setup).storyboard()
    return Entry(name, board, network.title or name, network.lesson, link)


def sheet_entry(setup: Setup) -> Entry:
    """Return a homework sheet's entry for the course site: only a link, to hide the solution."""
    link = f"#n={to_token(setup)}&page=by-hand"
    return Entry("", None, setup.network.title, "Homework, to work on the screen.", link)


def _example_entry(name: str) -> Entry:
    network = setups.examples()[name]
    has_terminals = network.source is not None and network.sink is not None
    return network_entry(name, network, "maximum-flow" if has_terminals else "playground")


def course_files(
    progress: Progress | None = None,
    own: Sequence[Entry] = (),
    playground: bool = False,
    site: str = "",
) -> dict[str, bytes]:
    """Build the course site's files, as {path: content}. The teacher's `own` entries come first.

    With `playground`, the pages link to playground.html, which the caller must add. Given the
    `site` address, the lectures have QR codes.
    """
    names = setups.examples()
    files: dict[str, bytes] = {INDEX: b""} | ({PLAYGROUND: b""} if playground else {})

    def add_entry(entry: Entry) -> str:
        file = unique_page_name(entry.name, files)
        link = PLAYGROUND + entry.link if playground and entry.link is not None else ""
        if board := entry.storyboard:
            if board.parts:
                board = with_codes(board, site or entry.site, file, playground)
            files[file] = to_utf8(player_page(board, home=INDEX, playground=link))
        address = escape(file if entry.storyboard else link)
        return f'<li><a href="{address}">{escape(entry.title)}</a> {escape(entry.about)}</li>\n'

    lesson = lecture_entry("lesson", build_deck(shipped("lesson")))
    built_in = add_entry(lesson._replace(about="A guided lesson, to take alone."))
    for name in ("background", "paper"):
        built_in += add_entry(lecture_entry(name, build_deck(shipped(name))))
    if playground:
        built_in += f'<li><a href="{PLAYGROUND}">Playground</a> {_ABOUT_PLAYGROUND}</li>\n'
    shown = "".join(map(add_entry, map(_example_entry, with_progress(names, len(names), progress))))
    sections = {
        "For this course": "".join(map(add_entry, own)),
        "Start here": built_in,
        "Examples": shown,
    }
    lists = "".join(f"<h2>{h}</h2>\n<ul>\n{items}</ul>\n" for h, items in sections.items() if items)
    index = f"""<main>
<h1>{_TITLE}</h1>
<p>Haeupler and Tarjan’s <cite>Finding a Feasible Flow in a Strongly Connected Network</cite>.</p>
<p class="keys">On any page, → goes on, ← goes back, and ? lists the other keys.</p>
{lists}</main>"""
    return files | {INDEX: to_utf8(document(_TITLE, _STYLE, index))}


def stale_pages(folder: Path, files: Container[str]) -> list[Path]:
    """Return the pages that an earlier course site left in the folder, and that `files` lacks.

    Only a course site's pages link back to the index, so an exported player is not among them.
    """
    marks = SIGNATURE.encode(), f'data-home="{INDEX}"'.encode()
    others = (path for path in folder.glob("*.html") if path.name not in files and path.is_file())
    return sorted(path for path in others if all(mark in path.read_bytes() for mark in marks))
