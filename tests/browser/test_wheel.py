"""The app works when it is installed from a wheel."""

import os

from tests.browser.driver import serving


def test_the_wheel_serves_the_app_and_prints_its_base_path(unpacked_wheel, new_tab):
    base = os.environ | {"STREAMLIT_SERVER_BASE_URL_PATH": "/flows/"}
    with serving(cwd=unpacked_wheel, env=base) as server:
        tab = new_tab(f"{server.url}/flows")
        tab.press("End")
        tab.says("Feasible")
    assert f"is at {server.url}/flows " in server.output
