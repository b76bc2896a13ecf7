"""Requests that take the static page's host through every family and example, and more."""

import json
from base64 import b64encode
from itertools import count

from solver.families import FAMILIES
from tests.networks import DATA
from viz_app.workspace.setup import examples

_ids = count()


def say(**message):
    return json.dumps(["show", [{**message, "id": next(_ids)}]])


def control(group, label, value=None):
    return say(op="control", group=group, label=label, value=value)


def opening(data, accept=True, **chosen):
    given = {"data": b64encode(data).decode(), "name": "", "nodes": "", "nodes_name": ""}
    return json.dumps(["open", given, chosen, accept])


def tour():
    for family in FAMILIES:
        yield control("bar", "Family", family)
    for vertices in ("25", "60"):  # this family has no positions, so it is laid out
        yield control("bar", "Vertices", vertices)
    for network in examples().values():
        yield control("toolbar", "Network", network.title)
    yield control("pages", "Maximum flow")
    yield control("pages", "Compare")
    yield control("pages", "Playground")
    yield control("toolbar", "Network", examples()["00_opening"].title)
    yield say(op="set-import", vertex=1, value="21/2")
    yield control("Choices", "Trees", "Random")
    yield control("Choices", "Method", "Wheels within wheels")
    yield say(op="undo")
    for name in ("graphonline.graphml", "hidden_sheet.xlsx", "igraph_names.dot", "tableau.csv"):
        yield opening((DATA / "coursework" / name).read_bytes())
        yield json.dumps(["show", []])
