"""The Steps as pseudocode, for the paper's method, the two-tree method and each variant."""

from dataclasses import dataclass
from functools import lru_cache

from solver.algorithms import TWO_TREES
from solver.algorithms.entries import Algorithm
from viz_app.stories.frame_parts import CodeLine, pseudocode
from viz_app.storyboard.frames import Line, Pane
from viz_app.storyboard.text import Text, alert, muted, strong, text


@dataclass(frozen=True)
class Wording:
    """The pieces of text in the paper's pseudocode. A variant replaces those that it changes."""

    prime: str = "′"
    bound: str = "max"
    order: str = "leaves first"
    whole: str = "B"
    reserve: str = "D(v)"  # what the cap subtracts from `whole`; empty if there is no cap
    cancel: str = " − s(v)"
    short_reserve: str = "D"  # `reserve` as it is written in a sentence
    formula: str = ""  # a student's rule, which replaces the cap


PAPER_WORDING = Wording()
_WORDINGS = {
    TWO_TREES: Wording(prime="", reserve="", cancel=""),
    "as-printed": Wording(bound="min"),
    "own-demand-cap": Wording(reserve="demand(v)", short_reserve="demand"),
    "no-cancelling": Wording(cancel=""),
    "root-first": Wording(order="root first"),
    "parent-cap": Wording(reserve="D(w)", short_reserve="D(w)"),
    "unscaled-cap": Wording(whole="1"),
    "shared-arc-cap": Wording(reserve="D(w) if shared", short_reserve="D(w) if shared"),
    "descendants-cap": Wording(reserve="D below v", short_reserve="D below v"),
}


def wording_of(algorithm: Algorithm) -> Wording:
    if algorithm.formula:
        return Wording(formula=algorithm.formula.text)
    return _WORDINGS.get(algorithm.name, PAPER_WORDING)


def _lines(w: Wording) -> dict[str, tuple[int, int, str]]:
    """Return the pseudocode of Steps 1′ to 3′, mapping line names to (step, indent, text)."""
    sent = f"min{{s(v), {w.whole} − {w.reserve}}}" if w.reserve else "s(v)"
    lines = {
        "trees": (1, 0, "build in-tree T and out-tree U at the root"),
        "sum": (1, 0, "D(v) ← demand of v’s subtree in U"),
        "supplies": (2, 0, f"s(v) ← {w.bound}{{0, b(v)}}"),
        "each-v": (2, 0, f"for v in T, {w.order}, with parent w:"),
        "cap": (2, 1, f"sent ← {w.formula or sent}"),
        "send": (2, 1, "f(v,w) += sent;  s(w) += sent;  s(v) −= sent"),
        "demands": (3, 0, f"d(v) ← {w.bound}{{0, −b(v)}}{w.cancel}"),
        "each-w": (3, 0, f"for w in U, {w.order}, with parent v:"),
        "pull": (3, 1, "f(v,w) += d(w);   d(v) += d(w)"),
    }
    if not w.reserve:
        del lines["sum"]
    return lines


@lru_cache(maxsize=128)
def current_line(wording: Wording, name: str) -> Line:
    """Return one line of the pseudocode, highlighted, to stand under the sketch of its step."""
    return Line(text(_lines(wording)[name][2]), tone="current")


def step_of(line: str) -> int:
    return _lines(PAPER_WORDING)[line][0]


@lru_cache(maxsize=512)
def steps_pane(wording: Wording, current: str) -> Pane:
    papers, code = _lines(PAPER_WORDING), []
    for name, (step, indent, words) in _lines(wording).items():
        note: Text = ()
        yours = name == "cap" and bool(wording.formula)
        if yours:
            note = text(strong("yours"))
        elif wording.prime and words != papers[name][2]:
            note = text(alert("swapped"))
        elif name == current == "demands":
            note = text(muted("misprinted as min"))
        code.append(CodeLine(name, step, indent, words, note, has_terms=not yours))
    return pseudocode(tuple(code), current, wording.prime)
