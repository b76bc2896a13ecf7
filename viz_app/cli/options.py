"""The arguments that several commands share, with the code that reads them and prints messages."""

import argparse
import re
import sys
from collections.abc import Collection, Iterable, Iterator
from dataclasses import fields, replace

from solver import InputError, Network
from solver.algorithms import FEASIBLE_FLOW, MAXIMUM_FLOW, PROBLEMS
from solver.algorithms.entries import Problem
from solver.feasible_flow import choices_for_root
from solver.formats import NO_FIELD, READERS, SIGNS, NeedsOption, Reading, ReadOptions, with_imports
from solver.formats.draft import PROGRESS_STEP
from solver.formats.paths import parse_path
from solver.formats.terminals import missing_terminals_error, name_terminals
from solver.model.choices import describe_choices
from solver.model.network import Vertex
from solver.model.phrases import listed, printable, quoted


def add_network_arguments(parser: argparse.ArgumentParser, optional: bool = False) -> None:
    parser.add_argument(
        "file",
        metavar="FILE",
        nargs="?" if optional else None,
        help="a path, - for standard input, or the name of an example such as opening",
    )
    add = parser.add_argument_group("reading the file").add_argument
    add("--source", metavar="V", help="the one supply, for a file that has no imports")
    add("--sink", metavar="V", help="the one demand, for a file that has no imports")
    add("--amount", metavar="Q", help="how much to send; default: the maximum flow")
    add("--nodes", metavar="FILE", help="a vertex table with the imports, or TNTP trips")
    add("--sign", choices=SIGNS, help="what a positive number on a vertex means")
    add("--unlimited", metavar="VALUE", help="the file's mark for no bound, such as -1")
    add("--capacity", metavar="FIELD", help=f"the arc field with the capacities, or {NO_FIELD}")
    add("--layout", metavar="L", help="what the lines of bare numbers hold, such as n,m,s,t:arcs")
    add(
        "--format",
        metavar="NAME",
        type=str.lower,
        choices=READERS,
        help=f"{', '.join(READERS)}; default: recognised by content",
    )


def add_algorithm_arguments(parser: argparse.ArgumentParser, names: Collection[str]) -> None:
    parser.add_argument("--algorithm", metavar="A", choices=names, help=", ".join(names))
    parser.add_argument(
        "--rule", metavar="FORMULA", help="your own amount for Step 2′, such as 'min(s, B / 2)'"
    )
    parser.add_argument(
        "--send",
        metavar="VERTEX=AMOUNT",
        action="append",
        default=[],
        help="make this vertex send this amount in Step 2′; may be repeated",
    )
    parser.add_argument("--root", metavar="V", help="default: the file's root, or the first vertex")


def amounts_to_send(args: argparse.Namespace) -> dict[Vertex, str]:
    """Return the amount that --send gives for each vertex, as it was typed."""
    amounts: dict[Vertex, str] = {}
    for given in args.send:
        vertex, _, amount = (part.strip() for part in given.rpartition("="))
        if re.search(r"=[\d./ ]+[,;]", given):
            raise InputError("Give --send once for each vertex, as in --send A=9 --send B=2.")
        if not vertex:
            raise InputError(f"--send takes VERTEX=AMOUNT, such as Mine=9, not {quoted(given)}.")
        if amounts.setdefault(vertex, amount) != amount:
            raise InputError(f"--send gives two different amounts for {quoted(vertex)}.")
    return amounts


def add_output(parser: argparse.ArgumentParser, help: str, metavar: str = "OUT") -> None:
    parser.add_argument("-o", "--output", metavar=metavar, required=True, help=help)


def add_problem_arguments(parser: argparse.ArgumentParser) -> None:
    """Add the options that choose the problem (feasible or maximum flow) and its algorithm."""
    parser.add_argument("--problem", choices=PROBLEMS, help="default: feasible-flow")
    names = {name: None for problem in PROBLEMS.values() for name in problem.algorithms}
    add_algorithm_arguments(parser, names)


def problem_of(args: argparse.Namespace) -> Problem:
    """Return the problem chosen, feasible or maximum flow. Reject options meant for the other."""
    problem = PROBLEMS[args.problem] if args.problem else FEASIBLE_FLOW
    for name in filter(None, (args.algorithm, getattr(args, "beside", None))):
        for flag, other in PROBLEMS.items():
            if name in other.algorithms and name not in problem.algorithms:
                raise InputError(f"{name} finds a {other.name}. Give --problem {flag}.")
    if problem is MAXIMUM_FLOW and (args.rule, args.root, args.send) != (None, None, []):
        raise InputError("--send, --rule and --root are for a feasible flow, not a maximum flow.")
    return problem


def load_for(problem: Problem, args: argparse.Namespace) -> Network:
    maximum = problem is MAXIMUM_FLOW
    network = load_reading(args, need_imports=not maximum, need_terminals=maximum).network
    if maximum and args.amount is not None:
        print_notes(["--amount is ignored: a maximum flow sends all that it can."])
    ambiguous = "problem" in args and args.problem is None and network.source is not None
    if ambiguous and args.algorithm in MAXIMUM_FLOW.algorithms:
        title = FEASIBLE_FLOW.find(args.algorithm).title
        advice = f"For the maximum flow by {args.algorithm}, give --problem maximum-flow."
        print_notes([f"This is a feasible flow, by “{title}”. {advice}"])
    return network


def load_network(args: argparse.Namespace, need_imports: bool = True) -> Network:
    return load_reading(args, need_imports).network


def load_reading(
    args: argparse.Namespace, need_imports: bool = True, need_terminals: bool = False
) -> Reading:
    """Read the network file named on the command line, and print how it was interpreted.

    If `need_imports` is false, the file may have no imports. Then --source and --sink without
    --amount only set the network's terminals.
    """
    options = ReadOptions(**{f.name: getattr(args, f.name) for f in fields(ReadOptions)})
    if not need_imports and args.amount is None:
        options = replace(options, source=None, sink=None)
    reading = parse_path(args.file, options, args.nodes, _show_progress)
    network = (with_imports(reading) if need_imports else reading).network
    if (args.source, args.sink) != (options.source, options.sink):
        source, sink = (reading.aliases.get(v, v) for v in (args.source, args.sink))
        network = name_terminals(network, source, sink)
    if need_terminals and None in (network.source, network.sink):
        raise missing_terminals_error(reading)
    if not reading.native or is_large(network):
        print_notes([reading.summary])
    print_notes(network.notes)
    if "root" in args:
        print_notes(_choice_notes(network, network.choose_root(args.root)))
    return replace(reading, network=network)


def read_with_defaults(name: str, command: str) -> Reading:
    """Read a network file with default settings, for a command that takes several files."""
    try:
        reading = with_imports(parse_path(name, ReadOptions()))
    except InputError as error:
        advice = f" Give that to convert, and the file that it writes to {command}."
        message = f"{name}: {str(error).removeprefix(f'{name}: ')}"
        raise InputError(message + advice * isinstance(error, NeedsOption)) from None
    print_notes(f"{name}: {note}" for note in reading.network.notes)
    return reading


def _choice_notes(network: Network, root: Vertex) -> Iterator[str]:
    used = choices_for_root(network, root)
    if phrases := describe_choices(used):
        yield f"The file's own choices are used: {listed(phrases)}."
    if used != network.choices:
        yield f"The file's tree arcs were picked for another root than {root}, and are not used."


def is_large(network: Network) -> bool:
    """Return whether the network is so large that progress is printed while it is read."""
    return len(network.arcs) >= PROGRESS_STEP


def _show_progress(arcs: int) -> None:
    """Print how many arcs have been read: in place on a terminal, else on every tenth call."""
    if sys.stderr.isatty():
        print(f"reading: {arcs:,} arcs", end="\r", file=sys.stderr, flush=True)
    elif arcs == PROGRESS_STEP or arcs % (10 * PROGRESS_STEP) == 0:
        print(f"reading: {arcs:,} arcs", file=sys.stderr, flush=True)


def print_lines(lines: Iterable[str]) -> None:
    sys.stdout.writelines(f"{printable(line)}\n" for line in lines)


def print_message(message: str) -> None:
    print(printable(message), file=sys.stderr)


def print_notes(notes: Iterable[object]) -> None:
    for note in notes:
        print_message(f"note: {note}")


def add_site(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--site",
        metavar="URL",
        help="where the course site is published; a lecture's key C then shows a QR code",
    )


def site_of(args: argparse.Namespace) -> str:
    from viz_app.course.lecture.qr_codes import site_address

    return "" if args.site is None else site_address(args.site)
