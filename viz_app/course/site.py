"""The lectures and every example as a folder of pages, for any static host."""

import re
from collections.abc import Sequence
from dataclasses import replace
from html import escape
from itertools import count
from typing import NamedTuple

from solver import Network
from solver.algorithms import MAXIMUM_FLOW, PAPER
from solver.model.phrases import counted
from viz_app import theme
from viz_app.course.lecture.deck import deck_of
from viz_app.course.lecture.files import shipped
from viz_app.exports import Progress, counting, encoded
from viz_app.exports.page import document, player_page
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard import Storyboard
from viz_app.workspace.setup import example_method, examples

_TITLE = "Feasible flows, step by step"
_INDEX = "index.html"
_STYLE = f"""\
:root {{ color-scheme: light dark; font: 1.15em/1.4 {theme.FONT}; }}
body {{ max-width: 42em; margin: 2em auto; padding: 0 1em; }}
li {{ margin: 0.7em 0; }}
li a {{ display: block; font-weight: bold; }}"""


class Entry(NamedTuple):
    name: str  # of its page, without the ending
    storyboard: Storyboard
    title: str
    about: str


def lecture_entry(name: str, board: Storyboard) -> Entry:
    """The site is for students, so the speaker's notes stay behind."""
    board = replace(board, parts=tuple(replace(part, notes=()) for part in board.parts))
    return Entry(name, board, board.title, f"A lecture in {counted(len(board.parts), 'part')}.")


def network_entry(name: str, network: Network, algorithm: str | None = None) -> Entry:
    return Entry(name, storyboard_of(network, algorithm), network.title or name, network.lesson)


def _example(name: str) -> Entry:
    """The run that it was made for."""
    network = examples()[name]
    if network.source is not None and network.sink is not None:
        return Entry(
            name, storyboard_of(network, problem=MAXIMUM_FLOW), network.title, network.lesson
        )
    return network_entry(
        name, network, method if (method := example_method(network)) != PAPER else None
    )


def course_files(progress: Progress | None = None, own: Sequence[Entry] = ()) -> dict[str, bytes]:
    """Each file of the folder by its relative name. A teacher's `own` pages head the index."""
    names = examples()
    files: dict[str, bytes] = {_INDEX: b""}

    def listing(entry: Entry) -> str:
        stem = re.sub(r"[^\w-]+", "-", entry.name).strip("-").lower() or "page"
        free = (f"{stem}{f'-{k}' * (k > 1)}.html" for k in count(1))
        file = next(name for name in free if name not in files)
        files[file] = encoded(player_page(entry.storyboard, home=_INDEX))
        return f'<li><a href="{file}">{escape(entry.title)}</a> {escape(entry.about)}</li>\n'

    lesson = lecture_entry("lesson", deck_of(shipped("lesson")).storyboard)
    paper = lecture_entry("paper", deck_of(shipped("paper")).storyboard)
    ours = listing(lesson._replace(about="A guided lesson, to take alone.")) + listing(paper)
    shown = "".join(listing(_example(name)) for name in counting(names, len(names), progress))
    sections = {
        "For this course": "".join(map(listing, own)),
        "Start here": ours,
        "Examples": shown,
    }
    lists = "".join(f"<h2>{h}</h2>\n<ul>\n{items}</ul>\n" for h, items in sections.items() if items)
    index = f"""<main>
<h1>{_TITLE}</h1>
<p>Haeupler and Tarjan’s <cite>Finding a Feasible Flow in a Strongly Connected Network</cite>.
On any page, → goes on, ← goes back, and ? lists the other keys.</p>
{lists}</main>"""
    return files | {_INDEX: encoded(document(_TITLE, _STYLE, index))}
