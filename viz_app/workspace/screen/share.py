"""The Share menu: a link, a file, and the page as a block for a lecture."""

from collections.abc import Callable, Iterator
from functools import partial

from solver import InputError
from solver.formats import WRITERS, write
from solver.formats.limits import MEGABYTE
from viz_app.documents.lectures import SHIPPED
from viz_app.documents.links import to_token
from viz_app.documents.network_files import saved_file
from viz_app.documents.runs import RUN_PAGES
from viz_app.stories import can_draw
from viz_app.workspace.history import History
from viz_app.workspace.reply import Download, Reply
from viz_app.workspace.screen.controls import Control, button, words
from viz_app.workspace.screen.hosts import Host
from viz_app.workspace.screen.lecture_block import run_block
from viz_app.workspace.state import Workspace

MAX_BYTES = 100 * MEGABYTE  # A larger file would not fit in one message to the browser.


def controls(w: Workspace, host: Host) -> Iterator[Control]:
    history, reply, forms = w.history, w.reply, w.forms
    if w.branch and w.branch.is_changed:
        yield words(
            "This shares the original run. To share the changed one, press Keep this first."
        )
    if w.page == "lesson" and (tools := host.lecture_tools):
        if w.lectures.current in SHIPPED:
            yield Control("copy", "Copy link")
        if (lecture := tools.current(w.lectures)).withheld:
            yield words("The lecture’s text and notes are for the teacher only.")
            return
        text = Download(w.file_name(".md"), "text/markdown", lecture.text.encode(errors="replace"))
        yield button("Download the Markdown", reply.offer, text)
        yield _copy_block(reply, lambda: tools.build(lecture).source_at(max(0, w.pages.step)))
    elif w.page in RUN_PAGES:
        if to_token(w.setup) is None:
            yield words("This network is too large for a link. Download it to share it.")
        else:
            yield words("The link holds the network, your choices and this step.")
            yield Control("copy", "Copy link")
        if history.shows_task:
            yield words("This link sets the task itself, with none of your work.")
            task = f"#challenge={w.setup.challenge or 'rule'}"
            yield Control("copy", "Copy the task’s link", value=task)
        if w.setup.work.sheet:  # In any other format it would open as a network, and be solved.
            yield words("The sheet’s file holds your work so far, and opens as this sheet again.")
            yield button("Download", _download, history, w.file_name(""), "json")
            return
        titles = {name: writer.title for name, writer in WRITERS.items()}
        set_format = partial(setattr, forms, "save_format")
        yield Control("select", "Save the network as", set_format, forms.save_format, titles)
        yield button("Download", _download, history, w.file_name(""), forms.save_format)
        if can_draw(w.network) and w.page != "by-hand":
            yield _copy_block(reply, lambda: run_block(history, history.run().storyboard()))


def _copy_block(reply: Reply, make: Callable[[], str]) -> Control:
    """Return a button that turns this step into lecture Markdown, or that text once it is made."""
    label = "Copy as a lecture block"
    if reply.lecture_block:
        return Control("copy", label, value=reply.lecture_block)
    return button(label, lambda: setattr(reply, "lecture_block", make()))


def _download(history: History, stem: str, format: str) -> None:
    writer, setup, pages = WRITERS[format], history.setup, history.pages
    if format == "json":
        written = saved_file(setup, pages.current, pages.step, pages.mode.view)
    else:
        written = write(setup.network, format)
    if len(written.data) > MAX_BYTES:
        raise InputError("The file is over 100 MB. The command “feasible-flow convert” writes it.")
    history.reply.offer(Download(stem + writer.endings[0], writer.media_type, written.data))
    for note in written.notes:
        history.reply.say(note)
