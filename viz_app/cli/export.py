"""Write a run as an offline player, as slides, or as a figure of one step."""

import argparse
from pathlib import Path

from solver.feasible_flow import algorithm_name
from viz_app.cli import options
from viz_app.cli.output_checks import write_output
from viz_app.cli.progress import Counter
from viz_app.exports.export import (
    VIEWS,
    check_ending,
    check_step_and_view,
    export_bytes,
    export_notes,
)


def configure(parser: argparse.ArgumentParser) -> None:
    options.add_network_arguments(parser)
    options.add_output(
        parser, "ending in .html for the player, .pdf for slides, .svg or .tex for a figure"
    )
    options.add_problem_arguments(parser)
    parser.add_argument("--beside", metavar="A", help="a second algorithm, shown on the right")
    parser.add_argument(
        "--step",
        metavar="N",
        type=int,
        help="from 0: a figure's step (default: the last), the only slide, "
        "or where the player opens",
    )
    parser.add_argument(
        "--view",
        choices=VIEWS,
        default="network",
        help="the network (default), or the method's second view: trees for T and U, "
        "residual for augmenting paths, layers for Goldberg–Rao, or search-tree for lowpoints",
    )
    parser.add_argument(
        "--figure", action="store_true", help="only the drawing, cropped, as .svg, .pdf or .tex"
    )
    parser.add_argument(
        "--why",
        metavar="X",
        help="with --step: the picture of Lemma 1's proof for the vertex X, at a hold in its "
        "subtree; or of the capacity bound, for an arc written as 'A -> B'",
    )


def run(args: argparse.Namespace) -> int:
    from viz_app.exports.why import why_board
    from viz_app.stories.runs import tell_run

    ending = Path(args.output).suffix.lower()
    check_ending(ending)
    problem, algorithm = options.problem_of(args), algorithm_name(args.algorithm, args.rule)
    network = options.load_for(problem, args)
    send = options.amounts_to_send(args)
    narration = tell_run(network, algorithm, args.root, args.beside, problem=problem, send=send)
    storyboard = narration.storyboard()
    shown, step, view = storyboard, args.step, args.view
    if args.why is not None:
        check_step_and_view(storyboard, step, view)
        shown = why_board(storyboard, step, args.why)
        step, view = len(shown.frames) - 1, "network"
    data = export_bytes(shown, ending, step, Counter("pages"), view, args.figure)
    write_output(args, data)
    options.print_notes(export_notes(storyboard, ending))
    return 0
