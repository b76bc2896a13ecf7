"""A student routes a flow, runs the method, or works a homework sheet."""

import streamlit as st

from viz_app.app.parts import results, screen


def show() -> None:
    with st.container(key="screen"):
        results.ask_for_imports()
        screen.show_run()
