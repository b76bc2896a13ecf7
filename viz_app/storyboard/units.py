"""Supply as discs and demand as rings: the piles on a vertex's card, and sketches in a panel.

Where there are too many to count, or the drawing is small, painters draw the same amounts as a
solid bar and a hollow bar.
"""

from typing import Literal, NamedTuple

from viz_app.storyboard.text import Text

MAX_COUNTED = 20  # A card has room for this many discs, and as many rings.
ROW = 1.3  # The height of a piece of a sketch, in ems.

# A disc is "supply" until it is "held" back, and leaves a pale "gone" disc behind. An "owed" disc
# is an amount that a wrong rule has made negative.
UnitRole = Literal["supply", "held", "gone", "owed", "ring"]
PieceRole = UnitRole | Literal["gate", "post", "arrows", "words", "words-before"]


class Piles(NamedTuple):
    """The supply and demand at one vertex. Each amount is a fraction of the total supply."""

    units: int  # how many discs make up the total supply, or 0 if amounts must be drawn as bars
    discs: float = 0  # the supply that is in no ring; a negative amount is drawn as "owed"
    rings: float = 0  # the demand that has no disc yet
    met: float = 0  # the rings that have a disc in them
    gone: float = 0
    held: bool = False  # whether the discs here have been held back


class Piece(NamedTuple):
    """One item in a sketch. It spans `start` to `end` of the width, and its top is at `y` ems.

    A run of `units` discs, rings or arrows is spread evenly over that span. With 0, it is a bar
    or one arrow. Words start at `start`, or with the role "words-before" they finish at `end`.
    """

    role: PieceRole
    y: float
    start: float
    end: float
    units: int = 0
    words: Text = ()
    inner: bool = False  # the discs are drawn smaller, as they lie in rings
    fall: float = 0  # as the step is played, the piece comes from this many ems higher


class Sketch(NamedTuple):
    """A small picture of one step, as wide as its panel and `height` ems high."""

    height: float
    pieces: tuple[Piece, ...]


class Routes(NamedTuple):
    """Where the supply went. Amounts are fractions of the total supply, as in `Piles`.

    Whole routes could take quadratic space, so a parcel has only its source, the vertex where it
    leaves T for U, its sink, its amount, and that amount as text.
    """

    parcels: tuple[tuple[int, int, int, float, str], ...]
    root: int
    in_arcs: tuple[int, ...]  # each vertex's arc to its parent in T, or −1; the scene has U
    flow: tuple[float, ...]
