"""Turn the proof at one step into frames, one for each line. web/panels/why.js does the same."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace

from solver import InputError
from solver.model.phrases import listed, quoted
from viz_app.exports.paint.sums import Sums
from viz_app.storyboard.frames import Frame, Line, Pane, Scene, SceneState, Storyboard, Why

CHAPTER = "The proof’s lines"
RUNS_WITH_A_PROOF = (
    "Only the paper’s method or a broken rule has one, with no second run beside it."
)


@dataclass(frozen=True)
class Subject:
    """The vertex or arc that a proof is about. If neither is set, it is each step's own vertex."""

    vertex: int | None = None
    arc: int | None = None

    def describe_step(self, name: str) -> str:
        """Name the kind of step at which this proof can be drawn, for an error message."""
        if self.arc is not None:
            return f"finished flow on {name}"
        return "hold or pull" if self.vertex is None else f"hold in the subtree of {name}"


def proof_pane(frame: Frame) -> Pane | None:
    """Return the part of a step's side panels that explains the selected vertex or arc, if any."""
    return next((pane for panel in frame.panels for pane in panel if pane.follows), None)


def subject_named(name: str, scene: Scene) -> Subject:
    """Look up a vertex of U by its name, or an arc written as A -> B. Raise InputError if none."""
    in_U = {scene.nodes[cell.vertex].name: cell.vertex for cell in scene.nested_bars.cells}
    arcs = [f"{scene.nodes[e.tail].name} → {scene.nodes[e.head].name}" for e in scene.edges]
    spelled = " → ".join(end.strip() for end in name.replace("->", "→").split("→"))
    if name in in_U:
        return Subject(vertex=in_U[name])
    if spelled in arcs:
        return Subject(arc=arcs.index(spelled))
    choice = f"a vertex of U ({listed(list(in_U), 12)}), or an arc, as in A -> B"
    raise InputError(f"There is no proof for {quoted(name)}. Name {choice}.")


def why_frames(step: Frame, scene: Scene, state: SceneState, subject: Subject) -> list[Frame]:
    """Return frames that reveal a step's proof line by line, or [] if the proof has no diagram.

    A named vertex has a diagram only at a step that holds back supply in its subtree.
    """
    pane, x = proof_pane(step), step.focus if subject.vertex is None else subject.vertex
    proof: Sequence[Line] = ()
    if pane and subject.arc is not None:
        proof = state.arcs[subject.arc].explanation
    elif pane and x is not None and x in state.holdings:
        sums = Sums(scene, state)
        if subject.vertex is None or sums.case_for(pane, x):
            proof = sums.lines_about(pane, x)
    if not proof:
        return []
    title, lines = proof[0].left, tuple(proof[1:])
    about = (x, None) if subject.arc is None else (None, subject.arc)
    frame = Frame(CHAPTER, step.sentence, title, legend=step.legend)
    return [
        replace(frame, tick=line.gutter, why=Why(lines, shown, *about))
        for shown, line in enumerate(lines, 1)
    ]


def proofs_by_step(board: Storyboard, subject: Subject) -> Iterator[list[Frame]]:
    """For each step of a run, yield the frames that illustrate its proof, or [] if none do."""
    for frame, states in board.replay():
        yield why_frames(frame, board.scenes[0], states[0], subject)


def why_board(board: Storyboard, step: int | None, name: str) -> Storyboard:
    """Return a storyboard of the proof for the named vertex or arc, at one step of a run."""
    if not any(map(proof_pane, board.frames)):
        raise InputError(f"This run has no proof. {RUNS_WITH_A_PROOF}")
    subject = subject_named(name, board.scenes[0])
    found = {k: frames for k, frames in enumerate(proofs_by_step(board, subject)) if frames}
    if step is not None and step in found:
        first, *others = found[step]
        changes = tuple(change for frame in board.frames[: step + 1] for change in frame.changes)
        return Storyboard(board.title, board.scenes, (replace(first, changes=changes), *others))
    what = subject.describe_step(name)
    if not found:
        raise InputError(f"This run has no {what}, so there is no picture of its proof.")
    wrong = "The proof is for one step" if step is None else f"Step {step} has no {what}"
    raise InputError(f"{wrong}. Give --step with one of: {listed(list(found), 12)}.")
