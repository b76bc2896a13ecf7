"""The playground's controls for a random network. Changing any of them draws a new one."""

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
    st.session_state.recipe = {name: getattr(wanted, name) for name in _FIRST}


def _generate(seed_step: int = 0) -> None:
    values = {name: st.session_state[f"recipe-{name}"] for name in _FIRST}
    open_recipe(Recipe(**values | {"seed": (values["seed"] + seed_step) % LARGEST_SEED}))


def show() -> None:
    now = recipe()
    for name in _FIRST:
        st.session_state[f"recipe-{name}"] = getattr(now, name)
    change = guarded(_generate)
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
    if visit().recall("generated") == now:
        st.button("Next seed", type="primary", width=100, on_click=guarded(lambda: _generate(1)))
    else:
        st.button("Generate", type="primary", width=100, on_click=change)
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
            [None, *MISSES],
            format_func=lambda miss: (
                MISSES[miss].description if miss else "Every condition is met."
            ),
            key="recipe-miss",
            on_change=change,
        )
