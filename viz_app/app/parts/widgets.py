"""The workspace's controls as Streamlit widgets."""

from collections.abc import Iterable
from typing import Any

import streamlit as st

from viz_app.app.parts.plain import Progress
from viz_app.app.session import controlled, on_click, send
from viz_app.workspace.controls import Control

_WIDTHS = {"Family": 120, "Vertices": 84, "Seed": 84}


def show(controls: Iterable[Control], **more: Any) -> None:
    for control in controls:
        _show(control, {"width": _WIDTHS[control.label]} if control.label in _WIDTHS else more)


def _show(control: Control, more: dict[str, Any]) -> None:
    label, command = control.label, control.command
    if control.kind == "words":
        st.text(label)
    elif control.kind == "button":
        _button(control)
    elif control.options:
        values = {words: value for value, words in control.options.items()}
        state = controlled(
            "dial" if control.kind == "slider" else f"{label}-{len(values)}",
            control.options[control.value],
            lambda w, words: command(w, values[words]),
            among=() if control.kind == "slider" else list(values),
        )
        if control.kind == "slider":
            st.select_slider(label, list(values), **state)
        elif control.kind == "radio":
            st.radio(label, horizontal=len(values) <= 3, **state)
        else:
            st.selectbox(label, **state, **more)
    elif control.limits:
        least, most, step = control.limits
        state = controlled(label, control.value, command)
        st.number_input(label, least, most, step=step, placeholder=control.hint, **state, **more)
    else:
        st.toggle(label, **controlled(label, control.value, command))


def _button(control: Control) -> None:
    if control.hint:
        with st.container(horizontal=True, vertical_alignment="center"):
            st.button(control.label, width=260, **on_click(control.command))
            st.text(control.hint, width="stretch")
    elif not control.working:
        kind: Any = "primary" if control.main else "secondary"
        st.button(control.label, type=kind, **on_click(control.command))
    elif st.button(control.label):
        with Progress(control.working) as progress:
            send(control.command, progress)
        st.rerun()
