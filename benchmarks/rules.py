"""The wait for the verdict on a student's rule, in the static playground and in this Python."""

import tempfile
import time

from playwright.sync_api import sync_playwright

from benchmarks.timing import print_row
from solver.algorithms.own_rule import rule_name
from solver.studies.rule_trials import judge_rule
from tests.browser.driver import Tab, hosting, launch_chromium
from tests.conftest import PYODIDE
from viz_app.exports.folders import write_folder
from viz_app.static_site.page import playground_files
from viz_app.static_site.runtime import local_runtime

_CASES = "+".join(f"({k}*s>D+{k})+(D(w)*{k}>B)+({k}*demand>s)" for k in range(2, 7))
RULES = {
    "paper": "min(s, B - D)",
    "safe": "min(s, B - D + demand)",
    "ratio": "min(s, B - D) if D > B/10 else s",
    "product": "min(s, B - D) + s * s - s * s",
    "rescued": "s if shared and D(w) < D else min(s, B - D)",
    "cases": f"min(s, B - D) + 0 * ({_CASES})",
    "long": f"min(s, B - D) + 0 * ({'+'.join(['s/3'] * 44)})",
}
# The time runs from Enter until the list of rules has the new one, with its mark.
_TRY = """async (field, rule) => {
    field.value = rule;
    const start = performance.now();
    field.dispatchEvent(new KeyboardEvent('keydown', {key: 'Enter'}));
    const buttons = () => [...field.getRootNode().querySelectorAll('button')];
    while (!buttons().some((button) => button.textContent.slice(2) === rule))
        await new Promise(requestAnimationFrame);
    return (performance.now() - start) / 1000;
}"""


def main() -> None:
    print_row("rule", "verdict", "s in Python", "s in browser", "ratio")
    with tempfile.TemporaryDirectory() as folder, sync_playwright() as playwright:
        write_folder(folder, playground_files(local_runtime(PYODIDE)))
        with hosting(folder) as (url, _):
            tab = Tab(launch_chromium(playwright), f"{url}/playground.html#challenge=rule")
            for label, rule in RULES.items():
                tab.settle()
                start = time.process_time()
                kind = judge_rule(rule_name(rule)).kind
                native = time.process_time() - start
                waited = tab.page.get_by_label("sent =", exact=True).evaluate(_TRY, rule)
                print_row(label, kind, native, float(waited), waited / native)
