"""The Network list: the open network, the user's saved ones, and the examples."""

from collections.abc import Callable
from functools import partial

from viz_app.documents.links import to_token
from viz_app.documents.saved_work import network_key
from viz_app.documents.setups import Setup, example_name, examples
from viz_app.workspace.commands import networks
from viz_app.workspace.history import History
from viz_app.workspace.screen.controls import Control


def network_list(history: History) -> Control:
    current = (
        None if history.setup.own or history.setup.work.is_begun else example_name(history.network)
    )
    shipped = {name: network.title for name, network in examples().items()}
    commands: dict[str, Callable[[], None]] = {
        name: partial(networks.open_example, history, name) for name in shipped
    }
    own = {_key(setup): setup for setup in history.saved.own}
    commands |= {key: partial(networks.open_saved, history, setup) for key, setup in own.items()}
    if not current:
        current = "open"
        own[current], commands[current] = history.setup, lambda: None
    titles: dict[str, str] = {}
    # Networks with the same title are numbered from the oldest, so a new one renames no other.
    for key, setup in sorted(own.items(), key=lambda item: (item[1].number, _key(item[1]))):
        title = (setup.network.title or "Your network") + " (worked by hand)" * setup.work.is_begun
        title = f"{title} (yours)" if title in shipped.values() else title
        numbered = (f"{title} {k}" if k > 1 else title for k in range(1, len(own) + 2))
        titles[key] = next(words for words in numbered if words not in titles.values())
    options = dict(reversed(titles.items())) | shipped
    return Control("select", "Network", lambda key: commands[key](), current, options)


def _key(setup: Setup) -> str:
    return network_key(to_token(setup) or str(setup.number))
