"""A setup beside its network, as a link and a saved file both hold it.

Users store both, so every key that was ever written must stay readable, and new ones be optional.
"""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import asdict, replace
from typing import Any

from solver import InputError, Network, solve
from solver.algorithms import ALGORITHMS, FEASIBLE_FLOW, GOLDBERG_RAO, MAXIMUM_FLOW, METHODS, PAPER
from solver.algorithms.entries import RULE_PREFIX
from solver.formats import Reading, Written, nodelink
from solver.model.amounts import exact_capacity, to_json
from solver.studies.challenges import find_challenge
from solver.studies.rule_trials import judge_rule
from viz_app.documents import hand_work
from viz_app.documents.option_labels import in_app_words
from viz_app.documents.runs import END, PAGES, Page
from viz_app.documents.setups import Given, Methods, Setup
from viz_app.drawing.arrange import FULL
from viz_app.stories import can_draw

MALFORMED = (ValueError, TypeError, KeyError, AttributeError, IndexError, RecursionError)
_UNREAD = "The file’s 'workspace' is damaged, so its step and methods were not restored."


def to_record(setup: Setup) -> dict[str, Any]:
    record: dict[str, Any] = {"pinned": setup.pinned, **asdict(setup.methods)}
    if setup.work != hand_work.Work():
        record["work"] = hand_work.to_document(setup.work)
    if given := setup.given:
        record["given"] = asdict(given) | {"capacities": list(map(to_json, given.capacities))}
    asked = {"rule": setup.rule, "challenge": setup.challenge, "conceded": setup.conceded}
    return record | {key: value for key, value in asked.items() if value}


def from_record(network: Network, record: Mapping[str, Any]) -> Setup:
    """Raises one of `MALFORMED` if the record makes no sense."""
    record = {"stepped": PAPER, "maximum": GOLDBERG_RAO, **record}  # as before there was a choice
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
    given = _given(network, record["given"]) if "given" in record else None
    done = (
        hand_work.from_document(network, record["work"]) if "work" in record else hand_work.Work()
    )
    setup = Setup(network, methods, record["pinned"] is True and on_drawing, given, work=done)
    return _with_question(setup, record)


def _is_rule(name: str) -> bool:
    return name.startswith(RULE_PREFIX) and FEASIBLE_FLOW.find(name).name == name


def _with_question(setup: Setup, record: Mapping[str, Any]) -> Setup:
    """A saved file may have been edited, so a question is kept only if it suits the network."""
    network, rule = setup.network, record.get("rule", "")
    if not can_draw(network) or network.has_lower_bounds:
        return setup
    if name := record.get("challenge"):
        conceded = bool(find_challenge(name).reasons) and record.get("conceded") is True
        return replace(setup, challenge=name, conceded=conceded)
    if _is_rule(rule) and network.imports:
        with suppress(InputError):  # The rule divides by zero, so it has no verdict.
            if judge_rule(rule) and solve(network, rule).theorem.holds:
                return replace(setup, rule=rule)
    return setup


def _given(network: Network, record: Mapping[str, Any]) -> Given:
    capacities = tuple(exact_capacity(c, "A capacity") for c in record["capacities"])
    for arc, capacity in zip(network.arcs, capacities, strict=True):
        if capacity is not None and capacity < arc.lower:
            raise ValueError(arc)
    return Given(capacities, str(record["title"]), str(record["lesson"]))


def saved_file(setup: Setup, page: Page, step: int, view: str = "network") -> Written:
    """Return the native file, with the setup and the place where the user left the player."""
    place = {"page": page, "step": step, "view": view}
    return nodelink.write(setup.network, place | to_record(setup))


def opened_file(
    reading: Reading, name: str, methods: Methods
) -> tuple[Setup, tuple[Page, int, object] | None]:
    """The setup, with `methods` unless the file has its own, and the place that it was saved at."""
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
