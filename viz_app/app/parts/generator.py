"""The playground's controls for a random network."""

from collections.abc import Sequence
from typing import Any

import streamlit as st

from solver.families import FAMILIES, FEWEST_VERTICES, MISSES, MOST_VERTICES
from solver.model.choices import LARGEST_SEED
from viz_app.app.session import controlled, on_click, workspace
from viz_app.workspace import commands

_FREE = "the family’s own"


def _control(field: str, among: Sequence[str] = ()) -> dict[str, Any]:
    value = getattr(workspace().recipe, field)
    return controlled(f"recipe-{field}", value, commands.set_recipe, field, among=among)


def show() -> None:
    w = workspace()
    st.selectbox("Family", width=120, **_control("family", list(FAMILIES)))
    st.number_input("Vertices", FEWEST_VERTICES, MOST_VERTICES, width=84, **_control("vertices"))
    st.number_input("Seed", 0, LARGEST_SEED, width=84, **_control("seed"))
    st.button(
        "Next seed" if commands.offers_next_seed(w) else "Generate",
        key="generate",
        type="primary",
        width=100,
        **on_click(commands.generate_network),
    )
    with st.popover("More"), st.container(width=350):
        st.text(FAMILIES[w.recipe.family].description)
        st.number_input(
            "Density, from 0 to 1", 0.0, 1.0, step=0.1, placeholder=_FREE, **_control("density")
        )
        for name in ("supplies", "demands"):
            label = f"Number of {name}"
            st.number_input(label, 1, MOST_VERTICES, placeholder=_FREE, **_control(name))
        st.toggle("Fractional imports", **_control("fractions"))
        st.radio(
            "The theorem",
            format_func=lambda m: MISSES[m].description if m else "Every condition is met.",
            **controlled(
                "miss",
                w.recipe.miss or "",
                lambda w, m: commands.set_recipe(w, "miss", m or None),
                among=["", *MISSES],
            ),
        )
