"""Write what a page shows as a run block, to paste into a lecture."""

import json
from collections import Counter
from dataclasses import replace

from solver import Network
from solver.algorithms import MAXIMUM_FLOW, PAPER
from solver.model.amounts import to_json
from viz_app.documents.links import to_token
from viz_app.documents.setups import Setup, example_name, examples
from viz_app.storyboard.frames import Storyboard
from viz_app.workspace.history import History


def run_block(history: History, board: Storyboard) -> str:
    """Return Markdown that embeds this step in a lecture. A user's network goes in as a link."""
    run, mode, step = history.run(), history.pages.mode, history.pages.step % len(board.frames)
    frame, following = board.frames[step], board.frames[step + 1 : step + 2]
    network, name = history.network, example_name(history.network)
    keys: dict[str, object] = {}
    if name and not history.setup.pinned and _same_trees(network, usual := examples()[name]):
        keys["network"] = name.partition("_")[2]
        if network.choose_root() != usual.choose_root():
            keys["root"] = str(network.root)
        if network.choices.search != usual.choices.search:
            keys["search"] = network.choices.search
    else:
        keys["network"] = f"#n={to_token(Setup(network, pinned=history.setup.pinned))}"
    formula = run.problem.find(run.algorithm).formula
    keys |= {"rule": formula.text} if formula else {"algorithm": run.algorithm}
    keys["beside"] = run.beside
    if run.problem is MAXIMUM_FLOW:
        ends = {"source": str(run.network.source), "sink": str(run.network.sink)}
        keys |= {"problem": run.problem.name, **ends, "router": run.router != PAPER and run.router}
    keys["from"] = keys["to"] = _moment(board, step)
    if mode.predicting and any(after.questions for after in following):
        keys |= {"to": _moment(board, step + 1), "ask": True}
    keys["view"] = mode.view != "network" and frame.second_view
    if any(pane.follows and pane.tab == mode.tab for panel in frame.panels[:1] for pane in panel):
        scene = board.scenes[0]
        outside = {node.name for node in scene.nodes} - {
            scene.nodes[c.vertex].name for c in scene.nested_bars.cells
        }
        keys["proof"] = mode.chosen if mode.chosen and mode.chosen not in outside else True
    lines = (
        f"{key} = {_toml(value)}"
        for key, value in keys.items()
        if value is not None and value is not False
    )
    amounts = ", ".join(f"{_toml(str(v))} = {_toml(to_json(x))}" for v, x in run.send)
    send = [f"send = {{ {amounts} }}"] * bool(amounts)
    return "\n".join(["---", "```run", *lines, *send, "```", ""])


def _toml(value: object) -> str:
    return json.dumps(value, ensure_ascii=False)


def _same_trees(network: Network, example: Network) -> bool:
    return replace(network.choices, search=example.choices.search) == example.choices


def _moment(board: Storyboard, step: int) -> str | int:
    """Identify a step for a lecture: by a unique name, which survives edits, or else by number."""
    names = Counter(name for frame in board.frames for name in frame.moments)
    own = [name for name in board.frames[step].moments if names[name] == 1]
    ends: dict[int, str | int] = {0: "start", len(board.frames) - 1: "end"}
    return own[-1] if own else ends.get(step, step)
