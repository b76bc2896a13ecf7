"""The playground's controls for what the paper leaves open, and the capacity dial."""

from collections.abc import Callable
from dataclasses import replace
from fractions import Fraction

import streamlit as st

from solver import Network, solve
from solver.algorithms import METHODS
from solver.model.amounts import Amount, reduced
from solver.model.network import Flow
from solver.model.phrases import counted
from solver.studies.thresholds import thresholds, with_capacity
from viz_app.app.parts.generator import LARGEST_SEED
from viz_app.app.state import bound, visit
from viz_app.text import Numbers
from viz_app.workspace.model import Workspace

_SEARCHES = {"breadth-first": "Breadth-first", "depth-first": "Depth-first", "random": "Random"}
_ORDERS = {"reverse-search": "Search, reversed", "postorder": "Postorder", "random": "Random"}
_NOTCHES = 48  # on the dial, from 0 to 2B
_AS_GIVEN = "as given"


def show_choices() -> None:
    w = visit().workspace
    choices = w.choices
    with st.popover("Choices"), st.container(width=400):
        st.selectbox(
            "Method",
            list(METHODS),
            format_func=lambda name: METHODS[name].title,
            **bound("method", w.method, lambda name: replace(w, method=name)),
        )
        if METHODS[w.method].needs != "trees":
            st.text("This method builds no T or U, so only the root changes its flow.")
            return
        for label, option, names in (("Trees", "search", _SEARCHES), ("Order", "order", _ORDERS)):
            binding = bound(option, getattr(choices, option), _chooser(option))
            st.radio(label, list(names), format_func=names.__getitem__, horizontal=True, **binding)
        if "random" in (choices.search, choices.order):
            binding = bound("tree-seed", choices.seed, _chooser("seed"))
            st.number_input("Seed of the random choices", 0, LARGEST_SEED, **binding)
        st.text("To pick by hand, press Edit under the drawing and click an arc or a vertex.")
        if picks := len(choices.in_arcs + choices.out_arcs + choices.first):
            forgotten = w.with_choices(in_arcs=(), out_arcs=(), first=())
            st.button(f"Forget {counted(picks, 'pick')}", on_click=visit().do, args=(forgotten,))


def _chooser(option: str) -> Callable[[object], Workspace]:
    return lambda value: visit().workspace.with_choices(**{option: value})


def earlier_flow() -> Flow | None:
    """The flow before the last change, if that change was a free choice on the same problem."""
    history = visit().history
    if not history.past:
        return None
    now, before = history.current, history.past[-1]
    problems, choices = zip(
        *(
            ((w.network.imports, w.network.arcs), (w.network.choose_root(), w.choices, w.method))
            for w in (now, before)
        ),
        strict=True,
    )
    if problems[0] != problems[1] or choices[0] == choices[1]:
        return None
    return solve(before.network, before.method, choices=before.choices).flow


def show_dial() -> None:
    """One capacity for every arc, with the exact points at which each method gives out."""
    now = visit()
    w, network = now.workspace, now.network
    if not network.arcs or not network.total_supply:
        return
    n, B = Numbers(network), network.total_supply
    least = now.remember("thresholds", lambda: thresholds(network, None, w.choices))
    limits = {"two trees": least.two_trees, "the paper": least.paper, "any flow": least.any_flow}
    capacities = {arc.capacity for arc in network.arcs}
    current = capacities.pop() if len(capacities) == 1 else None
    marks = [amount for amount in (*limits.values(), current) if amount is not None]
    floor = max(arc.lower for arc in network.arcs)
    notches = sorted(c for c in {*_notches(network), *marks} if c >= floor)
    options = {n(c) + {B: " = B", 2 * B: " = 2B"}.get(c, ""): c for c in notches}
    shown = next((words for words, c in options.items() if c == current), _AS_GIVEN)

    # A network with capacities of its own stays on the dial, as its last stop.
    given = network if shown == _AS_GIVEN else now.recall("as given")

    def turn(words: str) -> None:
        if words in options:
            now.do(w.with_network(arcs=with_capacity(network, options[words]).arcs))
        elif given:
            now.do(replace(w, network=given))
        now.keep("as given", given)

    needs = ", ".join(f"{who} {'none' if c is None else n(c)}" for who, c in limits.items())
    st.select_slider(
        f"Capacity. Least that will do: {needs}",
        [*options, *([_AS_GIVEN] if given else [])],
        **bound("dial", shown, turn),
    )


def _notches(network: Network) -> list[Amount]:
    units = int(2 * network.total_supply * network.denominator)
    kept = {units * k // _NOTCHES for k in range(_NOTCHES + 1)}
    return [reduced(Fraction(unit, network.denominator)) for unit in kept]
