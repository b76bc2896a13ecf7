"""The playground's controls for what the paper leaves open, and the capacity dial."""

import streamlit as st

from solver.algorithms import METHODS
from solver.model.choices import LARGEST_SEED
from solver.model.phrases import counted
from viz_app.app.session import controlled, on_click, workspace
from viz_app.workspace import commands, views

_SEARCHES = {"breadth-first": "Breadth-first", "depth-first": "Depth-first", "random": "Random"}
_ORDERS = {"reverse-search": "Search, reversed", "postorder": "Postorder", "random": "Random"}


def show_choices() -> None:
    w = workspace()
    choices = w.network.choices
    with st.popover("Choices"), st.container(width=350):
        st.selectbox(
            "Method",
            format_func=lambda name: METHODS[name].title,
            **controlled(
                "method", w.setup.methods.method, commands.set_method, "method", among=list(METHODS)
            ),
        )
        if not w.run().uses_trees:
            st.text("This method builds no T or U, so only the root changes its flow.")
            return
        for label, field, names in (("Trees", "search", _SEARCHES), ("Order", "order", _ORDERS)):
            control = controlled(
                field, getattr(choices, field), commands.choose, field, among=list(names)
            )
            st.radio(label, format_func=names.__getitem__, horizontal=True, **control)
        if "random" in (choices.search, choices.order):
            control = controlled("tree-seed", choices.seed, commands.choose, "seed")
            st.number_input("Seed of the random choices", 0, LARGEST_SEED, **control)
        st.text("To pick by hand, press Edit under the drawing and click an arc or a vertex.")
        if picks := len(choices.in_arcs + choices.out_arcs + choices.first):
            st.button(f"Forget {counted(picks, 'pick')}", **on_click(commands.forget_picks))


def show_dial() -> None:
    if dial := views.dial(workspace()):
        control = controlled("dial", dial.at, lambda w, at: commands.turn_dial(w, dial.stops[at]))
        st.select_slider(dial.label, list(dial.stops), **control)
