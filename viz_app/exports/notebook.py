"""The player in a Jupyter notebook."""

from __future__ import annotations

from dataclasses import dataclass
from html import escape
from typing import Any

import networkx as nx

from solver import InputError, Network
from solver.model.network import Vertex
from viz_app.exports import encoded
from viz_app.exports.page import player_page
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard import Storyboard


@dataclass(frozen=True, repr=False)
class Shown:
    """What a notebook displays. The frame keeps the player's keys and styles to itself."""

    _storyboard: Storyboard

    def _repr_html_(self) -> str:
        page = escape(encoded(player_page(self._storyboard)).decode())
        return (
            f'<iframe title="Algorithm player" sandbox="allow-scripts" allow="fullscreen *" '
            f'style="width: 100%; aspect-ratio: 16 / 9; min-height: 400px; border: 0" '
            f'srcdoc="{page}"></iframe>'
        )

    def __repr__(self) -> str:
        return f"<player of {self._storyboard.title!r}, {len(self._storyboard.frames)} steps>"


def show(
    network: Network | nx.Graph[Any], algorithm: str | None = None, root: Vertex | None = None
) -> Shown:
    """The player for a `Network` or a NetworkX graph. End a notebook's cell with it."""
    if isinstance(network, nx.Graph):
        network = Network.from_networkx(network)
    if not isinstance(network, Network):
        raise InputError(
            f"show takes a Network or a NetworkX graph, not a {type(network).__name__}. "
            "Read a file with solver.read."
        )
    return Shown(storyboard_of(network, algorithm, root))
