"""The Network list: the open network, the saved ones, sheets from other tabs, and the examples."""

from functools import partial

from viz_app.documents.links import from_token, to_token
from viz_app.documents.setups import Setup, example_name, examples
from viz_app.workspace.commands import networks
from viz_app.workspace.history import History
from viz_app.workspace.screen.controls import Control

# An entry is an example's name, "#" and the link token of a sheet from another tab, the number of
# a saved network, or None for the open network.
Entry = str | int | None


def network_list(history: History) -> Control:
    current = None if history.setup.own else example_name(history.network)
    shipped: dict[Entry, str] = {name: network.title for name, network in examples().items()}
    own: dict[Entry, Setup] = {} if current else {None: history.setup}
    own |= {setup.number: setup for setup in history.saved.own}
    sheets = [s for s in history.saved.sheets if s.work.is_begun and s not in own.values()]
    own |= {f"#{to_token(sheet)}": sheet for sheet in sheets}
    titles: dict[Entry, str] = {}
    for entry, setup in own.items():
        title = (setup.network.title or "Your network") + " (worked by hand)" * setup.work.is_begun
        title = f"{title} (yours)" if title in shipped.values() else title
        numbered = (f"{title} {k}" if k > 1 else title for k in range(1, len(own) + 2))
        titles[entry] = next(words for words in numbered if words not in titles.values())
    return Control("select", "Network", partial(_open, history), current, titles | shipped)


def _open(history: History, entry: Entry) -> None:
    if isinstance(entry, str) and entry.startswith("#"):
        history.open(from_token(entry[1:]))
    elif isinstance(entry, str):
        networks.open_example(history, entry)
    elif entry is not None:
        networks.open_saved(history, entry)
