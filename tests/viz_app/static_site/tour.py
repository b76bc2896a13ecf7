"""Requests that take the static page's host through every family and example, and more."""

import json
from base64 import b64encode
from itertools import count

from solver.families import FAMILIES
from tests.networks import DATA
from viz_app.documents.setups import examples

_ids = count()


def request(*messages):
    return json.dumps(["show", [{**message, "id": next(_ids)} for message in messages]])


def say(**message):
    return request(message)


def _use(group, name, value=None):
    return {"op": "control", "group": group, "name": name, "value": value}


def control(group, name, value=None):
    return request(_use(group, name, value))


def opening(data):
    file = _use("dialog", "A file", [["", b64encode(data).decode()]])
    return request(_use("open", "Open…"), file, _use("dialog", "Open this network"))


def tour():
    for family in FAMILIES:
        yield control("options", "Family", family)
    for vertices in ("25", "60"):  # this family has no positions, so it is laid out
        yield control("options", "Vertices", vertices)
    for name in examples():
        yield control("options", "Network", name)
    yield control("tasks", "Invent the rule")
    for rule in ("s / 3", "min(s, B - D"):
        yield say(op="hand", group="ask", name="sent =", value=rule)
    yield control("bar", "Challenges")
    yield say(op="nudge", vertex=3, by=-2)
    yield control("bar", "Free play")
    yield control("more", "Maximum flow")
    yield control("more", "Compare")
    yield control("pages", "Playground")
    yield control("options", "Network", "00_opening")
    yield say(op="set-import", vertex=1, value="21/2")
    yield control("options", "Trees", "random")
    yield control("options", "Method", "wheels")
    yield say(op="undo")
    for name in ("graphonline.graphml", "hidden_sheet.xlsx", "igraph_names.dot", "tableau.csv"):
        yield opening((DATA / "coursework" / name).read_bytes())
