"""The Window tab: the range of safe amounts at one turn of Step 2′, and the amount sent."""

from solver import SupplyMoved
from solver.model.amounts import Amount
from solver.model.window import Situation
from viz_app.stories.frame_parts import aside, heading, share
from viz_app.storyboard.frames import Line, Pane, Ruler, Zone
from viz_app.storyboard.text import Numbers, Text, alert, good, strong, text, vertex_name


def why_safe(n: Numbers, turn: SupplyMoved, here: Situation) -> str:
    """Return feedback for a student who sends a safe amount, but more than the paper's rule."""
    reason = "This arc is not in U, so Step 3′ adds nothing to it"
    if here.shared:
        reason = f"Step 3′ adds at most D({turn.parent}) = {n(here.parents_D)} to this arc"
    return (
        f"{reason}. But the paper’s rule sends the least that is safe, so that it need not ask "
        "which arcs are shared. What is that?"
    )


def window_pane(n: Numbers, turn: SupplyMoved, here: Situation) -> Pane:
    name, sent = vertex_name(turn.vertex, opening=True), turn.increment
    lines = (
        heading("The amounts that the proof allows"),
        aside(f"{name} has {n(here.s)}, and your rule sends {n(sent)}."),
        Line((), ruler=_ruler(n, sent, here)),
        Line(_reason(n, turn, here)),
    )
    return Pane("Window", lines, style="prose")


def _ruler(n: Numbers, sent: Amount, here: Situation) -> Ruler:
    low, high = min(0, sent, here.s), max(0, sent, here.s)

    def at(amount: Amount) -> float:
        return share(amount - low, high - low)

    zones = (
        Zone("alert", 0, at(here.least), "too little"),
        Zone("alert", at(here.most), float(high > low), "too much"),
    )
    band = Zone("good", at(here.least), at(here.most) if high > low else 1)
    style = strong if here.allows(sent) else alert
    start = "only" if here.least == here.most else f"{n(here.least)} to"
    return Ruler(
        (*(zone for zone in zones if zone.end > zone.start), band),
        (at(sent), text(style(f"yours: {n(sent)}"))),
        ((band.start + band.end) / 2, text(good(f"safe: {start} {n(here.most)}"))),
    )


def _reason(n: Numbers, turn: SupplyMoved, here: Situation) -> Text:
    v, w, sent = vertex_name(turn.vertex), vertex_name(turn.parent), turn.increment
    if sent > here.s:
        return text(alert("Too much. "), "A vertex cannot send supply that it does not have.")
    if sent > here.most:
        return text(
            alert("Too much: the arc may overflow. "),
            f"Step 3′ may pull {n(here.parents_D)} more over it, for the demand in {w}’s subtree.",
        )
    if sent < 0:
        return text(alert("Too little. "), "Nothing can flow against an arrow.")
    if sent < here.least:
        return text(alert("Too little: supply may go unused. "), _stranded(n, v, sent, here))
    return text(good("Safe. "), "The arc keeps room for Step 3′, and all the supply can be used.")


def _stranded(n: Numbers, v: str, sent: Amount, here: Situation) -> str:
    kept, elsewhere = here.s - sent, here.B - here.s
    if not here.D:
        return f"The {n(kept)} left at {v} can meet no demand, as its subtree has none."
    more = f", and the other {n(elsewhere)} may be held there too" * (kept <= here.D)
    return f"{n(kept)} stays at {v}{more}. Its subtree of U needs only {n(here.D)}."
