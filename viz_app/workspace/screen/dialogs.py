"""The two dialogs, which open a network and a lecture. Their forms are in `Workspace.forms`."""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from functools import partial
from typing import Any

from solver import InputError
from solver.formats import READERS, SIGNS
from solver.formats.limits import MAX_UPLOAD_BYTES, check_size
from solver.model.phrases import listed
from viz_app.documents.lectures import Lecture, with_files
from viz_app.documents.network_files import opened_file
from viz_app.documents.option_labels import CONTROLS
from viz_app.documents.setups import Methods
from viz_app.drawing.thumbnail import thumbnail
from viz_app.workspace.commands import networks
from viz_app.workspace.commands.addresses import link_in, open_link
from viz_app.workspace.forms import Attachment, NetworkForm
from viz_app.workspace.screen.controls import Control, heading, words
from viz_app.workspace.screen.file_preview import SETTINGS, Inspection, Upload, look_at, outline
from viz_app.workspace.screen.hosts import Host, LectureTools
from viz_app.workspace.state import Workspace

_NETWORK_HINT = "A -> C 12\nC -> A 12\n\nnode supply\nA 5\nC -5"
_HOW = (
    "One arc on a line. Any supplies go below “node supply”; a demand is negative. "
    f"Files of up to 20 MB: {', '.join(reader.title for reader in READERS.values())}."
)
_ADDRESS = re.compile(rb"\s*https?://\S+\s*")
_NO_NETWORK = (
    "This address holds no network. On that page, use Share, or else its Playground button."
)
_LECTURE_HINT = (
    '# A text slide\n---\nText beside a run.\n```run\nnetwork = "opening"\nto = "first hold"\n```'
)


def controls(w: Workspace, host: Host) -> Iterator[Control]:
    """The buttons stand above all that can change, so that none moves during a click."""
    if w.forms.dialog == "network":
        yield from _network_controls(w, host)
    elif w.forms.dialog == "lecture" and host.lectern:
        yield from _lecture_controls(w, host.lectern)


def _cancel(w: Workspace) -> None:
    w.forms.dialog = ""
    w.forms.network = NetworkForm(w.forms.network.text)  # a file can be chosen again


def _refusal(w: Workspace) -> str:
    return w.message.words if w.message and w.message.error else ""


def begin_network(w: Workspace) -> None:
    w.forms.dialog = "network"


def _upload(form: NetworkForm) -> Upload | None:
    name, data = form.file or ("", form.text.encode(errors="replace"))
    nodes_name, nodes = form.nodes or ("", None)
    return Upload(data, name, nodes, nodes_name) if form.file or form.text.strip() else None


def _fill(w: Workspace, **fields: Any) -> None:
    w.forms.network = replace(w.forms.network, **fields)


def _set_text(w: Workspace, text: str) -> None:
    if text != w.forms.network.text:
        _fill(w, text=text, file=None, settings={})


def _set_file(w: Workspace, files: Sequence[Attachment]) -> None:
    _fill(w, file=files[0] if files else None, settings={})


def _set_nodes(w: Workspace, files: Sequence[Attachment]) -> None:
    _fill(w, nodes=files[0] if files else None)


def _set_option(w: Workspace, value: str, option: str) -> None:
    _fill(w, settings={**w.forms.network.settings, option: value})


def _accept(w: Workspace, host: Host, answer: Mapping[str, str] = {}) -> None:
    """A file that still has a question or a fault stays in the dialog, which shows it."""
    _fill(w, settings={**w.forms.network.settings, **answer})
    if not (upload := _upload(w.forms.network)):
        raise InputError("Choose a file, or paste a network.")
    if link := link_in(upload.data):
        if link["page"] == "lesson" and not host.lectern:
            raise InputError("This link is to a lecture, which this page does not show.")
        open_link(w, link)
    elif reading := look_at(upload, w.forms.network.settings).reading:
        networks.open_file(w, reading, upload.name)
    else:
        return
    w.forms.dialog, w.forms.network = "", NetworkForm()


def _network_controls(w: Workspace, host: Host) -> Iterator[Control]:
    form, upload = w.forms.network, _upload(w.forms.network)
    yield heading("Open a network")
    yield Control("file", "A file", _set_file, form.file and form.file.name)
    yield Control("text", "Or paste it, or a link", _set_text, form.text, hint=_NETWORK_HINT)
    yield Control("button", "Open this network", partial(_accept, host=host), main=True)
    yield Control("button", "Cancel", _cancel)
    if _refusal(w):
        yield Control("notice", _refusal(w), invalid=True)
    elif not upload:
        yield words(_HOW)
    elif link_in(upload.data):
        yield Control("notice", "This is a link.")
    elif _ADDRESS.fullmatch(upload.data):
        yield Control("notice", _NO_NETWORK, invalid=True)
    else:
        yield from _reading_controls(look_at(upload, form.settings), form, host)


def _reading_controls(look: Inspection, form: NetworkForm, host: Host) -> Iterator[Control]:
    if look.reading and (sheet := opened_file(look.reading, "", Methods())[0].work.sheet):
        yield Control("notice", f"This is the homework sheet {sheet}.")
        return
    if look.other_sign:
        flip = partial(_set_option, value=look.other_sign, option="sign")
        yield Control("button", "Flip the sign", flip)
    yield Control("notice", look.words, invalid=look.reading is None)
    for preview in look.previews:
        network = preview.reading and preview.reading.network
        pick = partial(_accept, host=host, answer={preview.option: preview.value})
        yield Control(
            "preview",
            "Open it this way" if network else "Read it this way",
            pick if network else partial(_set_option, value=preview.value, option=preview.option),
            network and thumbnail(network),
            hint="\n".join([preview.title, *([outline(network)] if network else [])]),
            key=f"{preview.option}={preview.value}",
        )
    yield heading("How to read it")
    label = f"{CONTROLS['nodes']}, if there is one"
    yield Control("file", label, _set_nodes, form.nodes and form.nodes.name)
    lists = {"format": tuple(READERS), "sign": SIGNS, "capacity": look.capacity_fields}
    examples = {"layout": "such as n,m,s,t:arcs", "unlimited": "such as -1"}
    for option in SETTINGS:
        offered = {v: v for v in lists.get(option, ())}
        yield Control(
            "select" if offered else "field",
            CONTROLS[option],
            partial(_set_option, option=option),
            form.settings.get(option, ""),
            offered and {"": "as the file says"} | offered,
            hint=examples.get(option, ""),
        )


def begin_lecture(w: Workspace, name: str = "") -> None:
    """With a `name`, the dialog mends that lecture of the user's. Otherwise it adds one."""
    w.forms.dialog, w.forms.mending = "lecture", name


def _draft(w: Workspace) -> Lecture:
    name = w.forms.mending
    return w.forms.lectures.get(name) or w.library.own.get(name) or Lecture("", "")


def _set_lecture_text(w: Workspace, text: str) -> None:
    w.forms.lectures[w.forms.mending] = replace(_draft(w), text=text)


def _add_files(w: Workspace, files: Sequence[Attachment]) -> None:
    what = "This set of files" if files[1:] else "The file"
    check_size(sum(len(data) for _, data in files), MAX_UPLOAD_BYTES, what)
    w.forms.lectures[w.forms.mending] = with_files(_draft(w), dict(files))


def _accept_lecture(w: Workspace, lectern: LectureTools) -> None:
    lecture = w.library.finished(_draft(w))
    lectern.build(lecture)
    networks.open_lecture(w, lecture)
    w.forms.lectures.pop(w.forms.mending, None)
    w.forms.dialog = ""


def _lecture_controls(w: Workspace, lectern: LectureTools) -> Iterator[Control]:
    draft, mending = _draft(w), w.forms.mending
    yield heading(f"Edit {mending}" if mending else "Open a lecture")
    label = "A Markdown file, with the networks and pictures that it names"
    yield Control("files", label, _add_files, "")
    label = "The lecture" if mending else "Or paste the lecture"
    yield Control("text", label, _set_lecture_text, draft.text, hint=_LECTURE_HINT)
    yield Control(
        "button", "Open this lecture", partial(_accept_lecture, lectern=lectern), main=True
    )
    yield Control("button", "Cancel", _cancel)
    if _refusal(w):
        yield Control("notice", _refusal(w), invalid=True)
    if draft.name or draft.files:
        yield words(f"Files: {listed([*filter(None, [draft.name]), *draft.files])}.")
