"""The colour of each role, and the other constants that the player and the exports both use.

Each colour has one meaning. Light blue is supply that is waiting or has been sent, "held" is supply
that is held back, orange is demand, and yellow is the current step. Colour is never the only sign.
"""

from dataclasses import dataclass
from typing import NamedTuple

LIGHT = {
    "page": "#fbfaf7",
    "card": "#ffffff",
    "ink": "#16202b",
    "muted": "#4b5765",
    "rule": "#d8dce1",
    "edge": "#6b7685",
    "in": "#005a94",
    "in-wall": "#005a94",
    "in-fill": "#56b4e9",
    "in-tint": "#e3f0fa",
    "supply": "#2f97df",
    "held": "#0c2b4b",
    "out": "#963f00",
    "out-wall": "#c85a00",
    "out-fill": "#f2a72e",
    "out-tint": "#fdf0dc",
    "on-bright": "#16202b",
    "current": "#f7e463",
    "current-tint": "#fbf2b4",
    "current-card": "#f7e463",
    "current-border": "#16202b",
    "good": "#0b6b45",
    "alert": "#b3142b",
    "alert-tint": "#fde7ea",
    "neutral-tint": "#ecebf3",
    "chosen": "#6a3fb5",
    "chosen-fill": "#6a3fb5",
    "chosen-tint": "#ebe3fa",
}

DARK = {
    "page": "#11161d",
    "card": "#1c242e",
    "ink": "#eef2f6",
    "muted": "#b3bdc9",
    "rule": "#37424f",
    "edge": "#8e9aa9",
    "in": "#86cbf7",
    "in-wall": "#86cbf7",
    "in-fill": "#2579b5",
    "in-tint": "#152d40",
    "supply": "#3a9be0",
    "held": "#e6f2fc",
    "out": "#ffb866",
    "out-wall": "#ff9f40",
    "out-fill": "#e0962a",
    "out-tint": "#3a2a14",
    "on-bright": "#16202b",
    "current": "#f7e463",
    "current-tint": "#57501c",
    "current-card": "#423c12",
    "current-border": "#f7e463",
    "good": "#6fdca9",
    "alert": "#ff96a3",
    "alert-tint": "#451a21",
    "neutral-tint": "#262b3a",
    "chosen": "#c3a6ff",
    "chosen-fill": "#c3a6ff",
    "chosen-tint": "#322650",
}

FONT = 'Arial, "Liberation Sans", Helvetica, "DejaVu Sans", sans-serif'

# For print, the page is white, and the two kinds of flow must differ in greyscale too.
PRINT = LIGHT | {"page": "#ffffff", "in-fill": "#2f8ccb", "out-fill": "#f5b345"}


class Pill(NamedTuple):
    """The colours and outline of a chip or badge."""

    fill: str
    ink: str
    round_ends: bool = False
    dashed: bool = False
    bold: bool = True


@dataclass(frozen=True)
class Style:
    """The sizes and styles of the drawings. A colour "edge!50" is 50% edge and 50% page colour."""

    pills: dict[str, Pill]
    walls: dict[str, tuple[str, str]]  # by kind of arc: the flow's wall and the reserve's wall
    bubble_borders: dict[str, str]  # for the group roles that are not names of colours
    units: dict[str, tuple[str, str]]  # by role of a disc or ring: its fill, and its outline
    # Opacities, in percent.
    faint_arc: int = 36
    faint_card: int = 55
    left_out_arc: int = 12  # for the other arcs, while the legend isolates one kind
    thin_arc_among_dots: int = 50
    thin_arc_in_a_crowd: int = 16
    # Lengths, in pixels.
    card_radius: float = 10
    card_border: float = 1.4
    tagged_border: float = 2.2
    loud_border: float = 3.5
    line_rise: float = 0.225  # each line's distance from a card's middle, as a share of its height
    ring: float = 6  # the ring round the selected card
    pill_radius: float = 5
    pill_border: float = 1.8
    pill_dash: tuple[float, float] = (4, 3)
    chip_gap: float = 4
    label_gap: float = 5
    label_lead: float = 3  # a label needs a tie line unless it is this much nearer its own arc
    tie_room: float = 8  # the clear space wanted round the end of a tie line
    tie_dot: float = 3.5  # the radius of the dot at the end of a tie line
    tip_gap: float = 3  # between an arrow's tip and its card
    column_margin: float = 14
    bubble_radius: float = 8
    bubble_border: float = 1.6
    halo: float = 8
    hatching: str = "out-wall!70"
    leader: float = 1.2  # the width of the line from a label to what it names
    # Discs, rings and the gate.
    disc: tuple[float, float] = (10, 14)  # the least and the greatest distance between two discs
    ring_size: tuple[float, float] = (12, 16)  # the same, for rings
    disc_room: float = 100  # the length of a tall card's row of discs
    ring_room: float = 144
    ring_wall: float = 1.8
    disc_in_ring: float = 8.2
    gate: tuple[float, float] = (11, 5)  # its thickness, and how far it sticks out of the pipe
    gate_places: tuple[float, ...] = (2, 8, 14, 20, 26)  # along the arc, to try in turn
    shade_pad: float = 0.13  # round a shaded subtree's cards, as a share of their height
    # The trees view, and Lemma 1's nested bars.
    ribbon_wall: float = 2
    ribbon_dash: tuple[float, float] = (6, 4)
    ribbon_halo: float = 6
    thinnest_hatched: float = 7
    hatch_gap: float = 8
    tick_gap: float = 6  # the minimum distance between the ticks that mark folded vertices
    most_spill: float = 13  # the thickest band of overflow; more would seem to be the next pipe's
    gauge: float = 18  # the width of a vertex's bar when it shows S(x) inside D(x)
    jump: float = 2.2
    jump_dot: float = 5  # the radius of the dot where a jump starts
    jump_dash: tuple[float, float] = (3, 4)
    cell_fill: str = "out-fill!45"
    cell_rule: float = 0.8
    tight_rule: float = 2.2
    narrowest_ruled_cell: float = 3
    proof_row: float = 3.2  # the height of a row of a proof's picture with its captions, in ems
    proof_places: tuple[int, int] = (12, 26)  # the fewest and the most discs that span such a row
    # Lengths, as multiples of `Level.wall`.
    thin_arc: float = 0.7
    grey_wall: float = 0.6
    hatch_line: float = 0.45
    wall_dash: tuple[float, float] = (3.2, 2)
    # The places to try, in order, when a label's or badge's own place is taken.
    label_places: tuple[float, ...] = (0.5, 0.3, 0.7, 0.1, 0.9)
    tie_places: tuple[float, ...] = (0.47, 0.58, 0.36, 0.69, 0.25, 0.8, 0.14)
    label_distances: tuple[float, ...] = (0, 30, 60, 90, 120)
    badge_places: tuple[tuple[float, float], ...] = tuple(
        (across, down) for across in (-1, 1, -1.6, 1.6) for down in (-1, 1)
    )
    callout_distances: tuple[float, ...] = (4, 24, 48, 80, 120)
    named_below: int = 50  # with this many vertices, dots are named only on hover or zoom


STYLE = Style(
    pills={
        "in": Pill("in-tint", "in"),
        "out": Pill("out-tint", "out", round_ends=True),
        "subtree": Pill("out-tint", "out", round_ends=True, bold=False),
        "promise": Pill("in-tint", "in", dashed=True),
        "sent": Pill("in-fill", "on-bright"),
        "total": Pill("in-tint", "in"),
        "plain": Pill("page", "muted", bold=False),
        "alert": Pill("alert", "card"),
        "badge": Pill("held", "page", round_ends=True),
        "name": Pill("page", "ink"),
        "named": Pill("current-tint", "ink", round_ends=True),
        "chosen": Pill("chosen", "card", round_ends=True),
    },
    walls={
        "pipe": ("edge", "edge"),
        "in": ("in-wall", "in-wall"),
        "out": ("out-wall", "out-wall"),
        "both": ("in-wall", "out-wall"),
    },
    units={
        "supply": ("supply", ""),
        "held": ("held", ""),
        "gone": ("supply!32", ""),
        "owed": ("alert", ""),
        "chosen": ("chosen", ""),
        "ring": ("card", "out-wall"),
        "gate": ("out-wall", ""),
    },
    bubble_borders={"neutral": "edge", "current": "ink"},
)


@dataclass(frozen=True)
class ProseStyle:
    """The spacing of a lecture's text, in ems. `slide` and `band_margin` are in pixels."""

    leading: float = 1.3
    indent: float = 1.5
    formula_pad: float = 0.06  # above and below a formula
    cell_pad: tuple[float, float] = (0.6, 0.2)  # beside and above the words of a table's cell
    slide: tuple[float, float, float, float] = (80, 36, 1120, 580)  # left, top, width and height
    option_pad: float = 0.2  # above and below the words of a question's option
    band_margin: float = 8  # round the text under two scenes


PROSE = ProseStyle()
