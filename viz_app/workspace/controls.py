"""The controls that both hosts show, each with its value and command. A host only draws them."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from functools import partial
from typing import Any, Literal

from solver import InputError
from solver.algorithms import ALGORITHMS, GOLDBERG_RAO, MAXIMUM_FLOW, METHODS
from solver.families import FAMILIES, FEWEST_VERTICES, MISSES, MOST_VERTICES
from solver.model.choices import LARGEST_SEED
from solver.model.phrases import counted
from viz_app.stories import can_draw
from viz_app.workspace import commands, studies, views
from viz_app.workspace.setup import FIRST_MAXIMUM
from viz_app.workspace.state import Workspace

Kind = Literal[
    "button", "select", "radio", "number", "field", "switch", "slider", "words", "pick", "answer"
]

FIRST_RULES = 3  # of the broken ones, which Compare offers unasked
_FREE = "the family’s own"
_SEARCHES = {"breadth-first": "Breadth-first", "depth-first": "Depth-first", "random": "Random"}
_ORDERS = {"reverse-search": "Search, reversed", "postorder": "Postorder", "random": "Random"}


@dataclass(frozen=True)
class Control:
    """Its label is its name. Its command takes the workspace, and then any new value.

    A pick is a list and an answer a field, each with a button that hands it in.
    """

    kind: Kind
    label: str
    command: Callable[..., None] = lambda *_: None
    value: Any = None
    options: Mapping[Any, str] = field(default_factory=dict)  # each value's words
    limits: tuple[float, float, float] | None = None  # a number's least, most and step
    hint: str = ""  # in an empty field, beside a button, or on the button of a pick or an answer
    main: bool = False
    enabled: bool = True
    working: str = ""  # what a slow button is doing; its command takes a progress function

    def described(self) -> dict[str, Any]:
        """`Control` in types.d.ts."""
        plain = ("kind", "label", "limits", "hint", "main", "enabled")
        return {name: getattr(self, name) for name in plain} | {
            "value": self.options[self.value] if self.options else self.value,
            "options": list(self.options.values()),
        }


def use(w: Workspace, control: Control, given: Any) -> None:
    """With a value as a browser gives it: an option's words, typed text, or true or false."""
    if control.kind == "button":
        control.command(w, *[lambda done, total: None] * bool(control.working))
    elif control.options:
        for value in [value for value, words in control.options.items() if words == given]:
            control.command(w, value)
    elif control.limits:
        control.command(w, None if control.hint and not given else _number(control, str(given)))
    else:
        control.command(w, given is True if control.kind == "switch" else str(given))


def _number(control: Control, typed: str) -> float:
    assert control.limits
    least, most, step = control.limits
    try:
        if least <= (number := type(step)(typed)) <= most:
            return number
    except ValueError:
        pass
    whole = "whole " * isinstance(step, int)
    raise InputError(f"“{control.label}” takes a {whole}number from {least:,} to {most:,}.")


def words(text: str) -> Control:
    return Control("words", text)


def setting(command: Callable[..., None], name: str) -> Callable[[Workspace, Any], None]:
    return lambda w, value: command(w, name, value)


def _recipe(w: Workspace, kind: Kind, label: str, name: str, **more: Any) -> Control:
    return Control(kind, label, setting(commands.set_recipe, name), getattr(w.recipe, name), **more)


def generator(w: Workspace, most_vertices: int = MOST_VERTICES) -> Iterator[Control]:
    yield _recipe(w, "select", "Family", "family", options={name: name for name in FAMILIES})
    yield _recipe(w, "number", "Vertices", "vertices", limits=(FEWEST_VERTICES, most_vertices, 1))
    yield _recipe(w, "number", "Seed", "seed", limits=(0, LARGEST_SEED, 1))
    yield Control("button", "Generate", commands.generate_network, main=True)
    yield Control("button", "Next seed", commands.next_seed)


def more(w: Workspace) -> Iterator[Control]:
    yield words(FAMILIES[w.recipe.family].description)
    yield _recipe(
        w, "number", "Density, from 0 to 1", "density", limits=(0.0, 1.0, 0.1), hint=_FREE
    )
    for name in ("supplies", "demands"):
        limits = 1, MOST_VERTICES, 1
        yield _recipe(w, "number", f"Number of {name}", name, limits=limits, hint=_FREE)
    yield _recipe(w, "switch", "Fractional imports", "fractions")
    misses = {None: "Every condition is met."} | {k: m.description for k, m in MISSES.items()}
    yield _recipe(w, "radio", "The theorem", "miss", options=misses)


def method(w: Workspace, label: str, role: str, options: Mapping[Any, str] = {}) -> Control:
    """`role` is a field of `Methods`."""
    options = options or {name: algorithm.title for name, algorithm in METHODS.items()}
    now = getattr(w.setup.methods, role)
    return Control("select", label, setting(commands.set_method, role), now, options)


def choices(w: Workspace) -> Iterator[Control]:
    """What the paper leaves open."""
    made = w.network.choices
    if w.page != "compare":
        yield method(w, "Method", "method" if w.page == "playground" else "stepped")
    if not w.run().uses_trees:
        yield words("This method builds no T or U, so only the root changes its flow.")
        return
    choose = partial(setting, commands.choose)
    yield Control("radio", "Trees", choose("search"), made.search, _SEARCHES)
    yield Control("radio", "Order", choose("order"), made.order, _ORDERS)
    if "random" in (made.search, made.order):
        label = "Seed of the random choices"
        yield Control("number", label, choose("seed"), made.seed, limits=(0, LARGEST_SEED, 1))
    if w.page != "compare":
        yield words("To pick by hand, press Edit under the drawing and click an arc or a vertex.")
    if picks := len(made.in_arcs + made.out_arcs + made.first):
        yield Control("button", f"Forget {counted(picks, 'pick')}", commands.forget_picks)


def dial(w: Workspace) -> Iterator[Control]:
    if can_draw(w.network) and (found := views.dial(w)):
        stops = found.stops

        def turn(w: Workspace, stop: str) -> None:
            commands.turn_dial(w, stops[stop])

        yield Control("slider", found.label, turn, found.at, {stop: stop for stop in stops})


def compared(w: Workspace, every_rule: bool = True) -> Iterator[Control]:
    rules = [name for name, algorithm in ALGORITHMS.items() if algorithm.variant]
    shown = (w.setup.methods.compared, w.setup.methods.beside)
    titles = {
        name: f"Break it? {algorithm.title}" if algorithm.variant else algorithm.title
        for name, algorithm in ALGORITHMS.items()
        if every_rule or name in shown or name not in rules[FIRST_RULES:]
    }
    yield method(w, "Method or broken rule", "compared", titles)
    yield method(w, "Beside", "beside", {**titles, None: "Nothing: show it alone"})
    yield Control("button", "Race", commands.race)
    search = studies.find_counterexample
    yield Control("button", "Find a counterexample", search, working="Trying networks")


def maximum(w: Workspace) -> Iterator[Control]:
    titles = {name: algorithm.title for name, algorithm in MAXIMUM_FLOW.algorithms.items()}
    yield method(w, "Method", "maximum", dict(reversed(titles.items())))
    routed = w.setup.methods.maximum == GOLDBERG_RAO
    if routed:
        yield method(w, "Router inside a component", "router")
    example = partial(commands.open_example, name="13_maximum_flow" if routed else FIRST_MAXIMUM)
    yield Control("button", "Open the worked example", example)


def other_trees(w: Workspace) -> Iterator[Control]:
    if w.page != "maximum-flow" and views.offers_other_trees(w):
        search = studies.find_overflowing_trees
        yield words("T and U share no arc here, so two trees cannot overflow.")
        yield Control(
            "button", "Search for trees that do", search, working="Trying roots and trees"
        )


def repairs(w: Workspace) -> Iterator[Control]:
    for offer in w.results.repairs:
        mend = partial(commands.repair, offer=offer)
        yield Control("button", offer.label, mend, hint=offer.explanation)
    yield Control("button", "Flip the sign of every import", commands.flip_signs)
