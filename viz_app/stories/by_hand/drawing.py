"""The drawing that both kinds of work by hand share: the network, its trees and its labels."""

from dataclasses import replace

from solver import Network
from solver.model.trees import Tree
from viz_app.stories.pipes import Pipes
from viz_app.stories.problems.introduction import show_imports
from viz_app.stories.script import Script, Story
from viz_app.storyboard.frames import ArcLook, Change, Chip, LegendKey, Pane, VertexLook
from viz_app.storyboard.text import strong, text

UNDER_TASK_PANEL = (Pane("Task"),)
WORKING_IS_MARKED = "The marks are for your step-by-step working"
TREE_KEYS = (
    LegendKey("in-tree T", arc="in"),
    LegendKey("out-tree U", arc="out"),
    LegendKey("both", arc="both"),
)


def new_script(network: Network, marked: bool) -> tuple[Script, Pipes]:
    """Start a drawing of a network and its imports. Overfull arcs are flagged only if `marked`."""
    script = Script(network)
    show_imports(script, network)
    unlimited = replace(network, arcs=[replace(arc, capacity=None) for arc in network.arcs])
    return script, Pipes(script, network if marked else unlimited)


def show_given_trees(script: Script, T: Tree, U: Tree) -> None:
    script.vertex(T.root, tag="root")
    script.show_trees(T.arcs, U.arcs)
    script.legend = TREE_KEYS


def finish_story(script: Script, pipes: Pipes, method: bool) -> Story:
    """Finish drawing a student's work, reserving space so that typing a number moves nothing."""
    network = script.network
    wide = "8" * len(script.number(network.total_supply))
    if method:
        card = VertexLook(left=text(strong(f"s {wide}")), right=text(strong(f"D {wide}")))
    else:
        card = VertexLook(right=text(strong(f"needs {wide}")))
    widest = [Change(0, "vertices", i, card) for i in range(len(network.imports))]
    for i in range(len(network.arcs)):
        chip = Chip(wide if i in pipes.usual else f"{wide}/{wide}", "total")
        widest.append(Change(0, "arcs", i, ArcLook("pipe", chips=(chip,))))
    return replace(script.finish("By hand"), reserved_looks=tuple(widest))
