"""Save and open a network file with its record: the part of a setup that is not the network.

The record is the native file's `workspace`, and links hold the same keys.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from solver import InputError, Network, solve
from solver.algorithms import ALGORITHMS, FEASIBLE_FLOW, GOLDBERG_RAO, MAXIMUM_FLOW, METHODS, PAPER
from solver.algorithms.entries import RULE_PREFIX
from solver.formats import Reading, Written, nodelink
from solver.model.amounts import exact, exact_capacity, to_json
from viz_app.documents import hand_work
from viz_app.documents.option_labels import in_app_words
from viz_app.documents.runs import END, PAGES, Page
from viz_app.documents.setups import Methods, Original, Setup
from viz_app.drawing.arrange import FULL
from viz_app.stories import can_draw

MALFORMED = (ValueError, TypeError, KeyError, AttributeError, IndexError, RecursionError)
_UNREAD = "The file’s 'workspace' is damaged, so its step and methods were not restored."


def to_record(setup: Setup) -> dict[str, Any]:
    record: dict[str, Any] = {"pinned": setup.pinned, **asdict(setup.methods)}
    if setup.work != hand_work.Work():
        record["work"] = hand_work.to_document(setup.work)
    if old := setup.original:
        record["given"] = asdict(old) | {"capacities": list(map(to_json, old.capacities))}
    if setup.send:
        record["send"] = {str(v): to_json(amount) for v, amount in setup.send}
    task = {"rule": setup.rule, "challenge": setup.challenge, "conceded": setup.conceded}
    return record | {key: value for key, value in task.items() if value}


def from_record(network: Network, record: Mapping[str, Any]) -> Setup:
    """Combine a network with its saved settings. Damaged ones raise an error in `MALFORMED`."""
    record = {"stepped": PAPER, "maximum": GOLDBERG_RAO, **record}  # Early files lack these two.
    methods = Methods(**{name: record[name] for name in asdict(Methods())})
    if not (
        all(name in METHODS or _is_rule(name) for name in (methods.method, methods.stepped))
        and methods.router in METHODS
        and methods.maximum in MAXIMUM_FLOW.algorithms
        and (methods.compared in ALGORITHMS or _is_rule(methods.compared))
        and (methods.beside is None or methods.beside in ALGORITHMS or _is_rule(methods.beside))
    ):
        raise ValueError(methods)
    places = [network.positions.get(v, (-1, -1)) for v in network.vertices]
    on_drawing = all(0 <= x <= FULL[0] and 0 <= y <= FULL[1] for x, y in places)
    original = _original(network, record["given"]) if "given" in record else None
    done = (
        hand_work.from_document(network, record["work"]) if "work" in record else hand_work.Work()
    )
    setup = Setup(network, methods, record["pinned"] is True and on_drawing, original, work=done)
    sent = record.get("send", {}).items()
    send = tuple((network.vertex(v, "sender"), exact(x, f"What {v} sends")) for v, x in sent)
    return _with_task(replace(setup, send=send), record)


def _is_rule(name: str) -> bool:
    return name.startswith(RULE_PREFIX) and FEASIBLE_FLOW.find(name).name == name


def _with_task(setup: Setup, record: Mapping[str, Any]) -> Setup:
    """Reopen the challenge or student's formula saved in a file, if it suits the file's network."""
    network, rule = setup.network, record.get("rule", "")
    if not can_draw(network) or network.has_lower_bounds:
        return setup
    if name := record.get("challenge"):
        from solver.studies.challenges import find_challenge

        conceded = bool(find_challenge(name).reasons) and record.get("conceded") is True
        return replace(setup, challenge=name, conceded=conceded)
    if _is_rule(rule) and network.imports:
        from solver.studies.rule_trials import judge_rule

        with suppress(InputError):  # The rule divides by zero, so it has no verdict.
            if judge_rule(rule) and solve(network, rule).theorem.holds:
                return replace(setup, rule=rule)
    return setup


def _original(network: Network, record: Mapping[str, Any]) -> Original:
    capacities = tuple(exact_capacity(c, "A capacity") for c in record["capacities"])
    for arc, capacity in zip(network.arcs, capacities, strict=True):
        if capacity is not None and capacity < arc.lower:
            raise ValueError(arc)
    return Original(capacities, str(record["title"]), str(record["lesson"]))


def saved_file(setup: Setup, page: Page, step: int, view: str = "network") -> Written:
    """Return a file that saves the network, its settings, and the page, step and view on screen."""
    place = {"page": page, "step": step, "view": view}
    return nodelink.write(setup.network, place | to_record(setup))


def setup_from_file(
    reading: Reading, name: str, methods: Methods
) -> tuple[Setup, tuple[Page, int, object] | None]:
    """Return an opened file's network and settings, and any saved page, step and view.

    The given `methods` are used unless the file names its own.
    """
    network = reading.network
    if reading.offer and network.source is None and not reading.has_imports:
        network = replace(network, source=reading.offer[0], sink=reading.offer[1])
    notes = (reading.summary, *map(in_app_words, network.notes))
    network = replace(network, title=network.title or name, notes=notes)
    record: Any = reading.workspace
    if record is not None:
        try:
            page, step = PAGES[PAGES.index(record["page"])], max(END, int(record["step"]))
            return replace(from_record(network, record), own=True), (page, step, record.get("view"))
        except MALFORMED:
            network = replace(network, notes=(*network.notes, _UNREAD))
    return Setup(network, methods, own=True), None
