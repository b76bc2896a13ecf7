"""On every page: which network, which root, and files and links in and out."""

import secrets
from functools import partial

import streamlit as st

from solver import InputError
from solver.formats import WRITERS, write
from solver.model.network import Vertex
from viz_app.app.parts import address
from viz_app.app.parts.opening import open_dialog
from viz_app.app.parts.plain import download, notice
from viz_app.app.parts.results import MOST_LISTED
from viz_app.app.state import bound, examples, visit
from viz_app.workspace.model import Workspace

_OWN = ""


def show(with_network: bool) -> None:
    with st.container(key="toolbar", horizontal=True, gap="xsmall", vertical_alignment="center"):
        if with_network:
            _network_box()
            _root_box()
            if st.button("Open…"):
                open_dialog(secrets.token_hex(4))
        popover = st.popover("Share", key="share-menu", on_change="rerun")
        if popover.open:
            with popover, st.container(width=400):
                _share()


def _network_box() -> None:
    now, shipped = visit(), examples()

    def find() -> str:
        mine = now.network.imports, now.network.arcs
        return next((name for name, n in shipped.items() if (n.imports, n.arcs) == mine), _OWN)

    current = now.remember("example", find)
    titles = {name: network.title for name, network in shipped.items()}
    if current == _OWN:
        own = now.network.title or "Your network"
        titles = {_OWN: f"{own} (yours)" if own in titles.values() else own, **titles}
    st.selectbox(
        "Network",
        list(titles),
        format_func=titles.__getitem__,
        label_visibility="collapsed",
        width=250,
        **bound(
            f"network-{titles[current]}",
            current,
            lambda name: now.workspace.opening(shipped[name]) if name in shipped else None,
        ),
    )


def _root_box() -> None:
    now = visit()
    network = now.network

    def change(root: Vertex) -> Workspace:
        return now.workspace.with_network(root=root)

    if len(network.vertices) > MOST_LISTED:
        binding = bound("root-name", str(network.choose_root()), change)
        st.text_input("Root", label_visibility="collapsed", width=140, **binding)
    elif network.vertices:
        st.selectbox(
            "Root",
            network.vertices,
            format_func=lambda v: f"Root: {v}",
            label_visibility="collapsed",
            width=140,
            **bound("root", network.choose_root(), change),
        )


def _share() -> None:
    now = visit()
    if now.token is None:
        notice(
            "This network is too large for a link, and a reload will lose it. Save it as a file."
        )
    else:
        st.text(
            "The link holds the network, your choices and this step. The server stores nothing."
        )
        address.show_link()
    name = st.selectbox(
        "Save the network as", list(WRITERS), format_func=lambda n: WRITERS[n].title
    )
    try:
        written = now.remember(f"written-{name}", partial(write, now.network, name))
    except InputError as error:
        notice(str(error), error=True)
        return
    for note in written.notes:
        notice(note)
    writer = WRITERS[name]
    download("Download", written.data, f"network{writer.endings[0]}", writer.media_type)
