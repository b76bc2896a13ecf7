"""The playground's controls for a random network. They never replace other work unasked."""

from dataclasses import asdict, replace

import streamlit as st

from solver.families import FAMILIES, FEWEST_VERTICES, MISSES, MOST_VERTICES, Recipe, generate
from viz_app.app.state import guarded, visit

_FIRST = {
    "family": "overflow",
    "vertices": 9,
    "seed": 1,
    "density": None,
    "supplies": None,
    "demands": None,
    "fractions": False,
    "miss": None,
}
LARGEST_SEED = 2**31 - 1


def recipe() -> Recipe:
    """What the controls say. Kept apart from the widgets, which Streamlit drops with their page."""
    return Recipe(**st.session_state.setdefault("recipe", dict(_FIRST)))


def open_recipe(wanted: Recipe) -> None:
    visit().open(generate(wanted), step=-1)
    visit().keep("generated", wanted)
    st.session_state.recipe = asdict(wanted)


def _generate(seed_step: int = 0) -> None:
    wanted = _asked_for()
    open_recipe(replace(wanted, seed=(wanted.seed + seed_step) % LARGEST_SEED))


def _asked_for() -> Recipe:
    values = {name: st.session_state[f"recipe-{name}"] for name in _FIRST}
    values["miss"] = values["miss"] or None
    return Recipe(**values)


def _follow() -> None:
    """A network that is still just as it was generated follows the controls at once."""
    if visit().recall("generated"):
        _generate()
    else:
        st.session_state.recipe = asdict(_asked_for())


def show() -> None:
    now = recipe()
    for name in _FIRST:
        st.session_state[f"recipe-{name}"] = getattr(now, name)
    st.session_state["recipe-miss"] = now.miss or ""
    change = guarded(_follow)
    st.selectbox("Family", list(FAMILIES), key="recipe-family", on_change=change, width=120)
    st.number_input(
        "Vertices",
        FEWEST_VERTICES,
        MOST_VERTICES,
        key="recipe-vertices",
        on_change=change,
        width=84,
    )
    st.number_input("Seed", 0, LARGEST_SEED, key="recipe-seed", on_change=change, width=84)
    again = visit().recall("generated") == now
    st.button(
        "Next seed" if again else "Generate",
        key="generate",
        type="primary",
        width=100,
        on_click=guarded(lambda: _generate(seed_step=again)),
    )
    with st.popover("More"), st.container(width=380):
        st.text(FAMILIES[now.family].description)
        free = "the family’s own"
        st.number_input(
            "Density, from 0 to 1", 0.0, 1.0, None, 0.1,
            key="recipe-density", on_change=change, placeholder=free,
        )  # fmt: skip
        for name in ("supplies", "demands"):
            st.number_input(
                f"Number of {name}", 1, MOST_VERTICES, None,
                key=f"recipe-{name}", on_change=change, placeholder=free,
            )  # fmt: skip
        st.toggle("Fractional imports", key="recipe-fractions", on_change=change)
        st.radio(
            "The theorem",
            ["", *MISSES],
            format_func=lambda miss: (
                MISSES[miss].description if miss else "Every condition is met."
            ),
            key="recipe-miss",
            on_change=change,
        )
