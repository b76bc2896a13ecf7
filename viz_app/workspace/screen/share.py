"""What Share offers: the link, a file, and the page as a lecture block."""

from collections.abc import Callable, Iterator
from functools import partial

from solver import InputError
from solver.formats import WRITERS, write
from solver.formats.limits import MEGABYTE
from viz_app.documents.lectures import SHIPPED, Lecture
from viz_app.documents.links import to_token
from viz_app.documents.network_files import saved_file
from viz_app.documents.runs import RUN_PAGES
from viz_app.stories import can_draw
from viz_app.workspace.screen import views
from viz_app.workspace.screen.controls import Control, words
from viz_app.workspace.screen.hosts import Host, LectureTools
from viz_app.workspace.screen.lecture_block import run_block
from viz_app.workspace.state import Download, Workspace

MAX_BYTES = 100 * MEGABYTE  # a larger file would not fit in one message to the browser
_BLOCK = "Copy as a lecture block"


def lecture(w: Workspace, lectern: LectureTools) -> Lecture:
    return w.library.own.get(w.lecture) or lectern.shipped(w.lecture)


def controls(w: Workspace, host: Host) -> Iterator[Control]:
    if w.page == "lesson" and host.lectern:
        if w.lecture in SHIPPED:
            yield Control("copy", "Copy link")
        if lecture(w, host.lectern).withheld:
            yield words("The lecture’s text and notes are for the teacher only.")
            return
        yield Control("button", "Download the Markdown", partial(_save_text, lectern=host.lectern))
        yield _block(w, partial(_copy_part, lectern=host.lectern))
    elif w.page in RUN_PAGES:
        if to_token(w.setup) is None:
            yield words("This network is too large for a link, and a reload will lose it. Save it.")
        else:
            yield words("The link holds the network, your choices and this step.")
            yield Control("copy", "Copy link")
        if views.asks(w):
            yield words("This link sets the task itself, with none of your work.")
            task = f"#challenge={w.setup.challenge or 'rule'}"
            yield Control("copy", "Copy the task’s link", value=task)
        if w.setup.work.sheet:  # In any other format it would open as a network, and be solved.
            yield words("The sheet’s file holds your work so far, and opens as this sheet again.")
            yield Control("button", "Download", partial(_save_network, format="json"))
            return
        titles = {name: writer.title for name, writer in WRITERS.items()}
        yield Control("select", "Save the network as", _set_format, w.forms.save_format, titles)
        yield Control("button", "Download", partial(_save_network, format=w.forms.save_format))
        if can_draw(w.network) and w.page != "by-hand":
            yield _block(w, _copy_run)


def _block(w: Workspace, make: Callable[[Workspace], None]) -> Control:
    return Control("copy", _BLOCK, value=w.block) if w.block else Control("button", _BLOCK, make)


def _set_format(w: Workspace, name: str) -> None:
    w.forms.save_format = name


def _save_network(w: Workspace, format: str) -> None:
    writer = WRITERS[format]
    place = w.page, w.steps[w.page], w.modes[w.page].view
    written = saved_file(w.setup, *place) if format == "json" else write(w.network, format)
    if len(written.data) > MAX_BYTES:
        raise InputError("The file is over 100 MB. The command “feasible-flow convert” writes it.")
    w.save(Download(views.file_name(w, writer.endings[0]), writer.media_type, written.data))
    for note in written.notes:
        w.say(note)


def _save_text(w: Workspace, lectern: LectureTools) -> None:
    text = lecture(w, lectern).text.encode(errors="replace")
    w.save(Download(views.file_name(w, ".md"), "text/markdown", text))


def _copy_part(w: Workspace, lectern: LectureTools) -> None:
    w.block = lectern.build(lecture(w, lectern)).source_at(max(0, w.steps["lesson"]))


def _copy_run(w: Workspace) -> None:
    w.block = run_block(w, w.run().storyboard())
