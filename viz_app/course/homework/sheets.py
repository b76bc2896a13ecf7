"""Choose networks of equal difficulty, on which only the paper's rules give a feasible flow."""

import re
from collections.abc import Sequence
from dataclasses import replace
from pathlib import PurePath

from solver import InputError, Network, SupplyMoved, TreesChosen, solve, steps
from solver.algorithms import ALGORITHMS, PAPER
from solver.checks.certify import check_flow
from solver.families import Recipe, check_count, generate
from solver.families.seeded_random import SeededRandom
from solver.model.trace import finish
from viz_app.documents.homework_folders import MAX_SHEETS, Sheet

LARGEST_SEED = 999_999_999
MAX_VERTICES, MAX_ARCS = 20, 48  # the limits for a teacher's own network
MAX_TRIES = 2000  # random networks to try for one sheet; about one in ten is suitable

# Every generated sheet has these sizes, so that all students have the same amount of work.
VERTICES, TERMINALS, HOLDERS = 9, 3, 2  # 3 supplies and 3 demands; 2 vertices hold supply back
ARCS, TREE_ARCS, ARCS_OF_BOTH_TREES = range(12, 14), range(4, 8), range(11, 14)


def make_sheets(count: int, seed: int, own: Sequence[tuple[str, Network]] = ()) -> list[Sheet]:
    """Make `count` distinct random homework sheets, then one per (file name, network) in `own`.

    A larger count with the same seed begins with the same sheets.
    """
    check_count("The number of sheets", count, 0 if own else 1, MAX_SHEETS - len(own))
    check_count("The seed", seed, -LARGEST_SEED, LARGEST_SEED)
    dice, seen = SeededRandom(seed, 0), set()
    sheets: list[Sheet] = []
    for number in range(1, count + 1):
        name = f"hw{seed}-{number:02}"  # no spreadsheet takes this for a number or a date
        for _ in range(MAX_TRIES):
            draw = dice.below(2**48)
            recipe = Recipe("overflow", VERTICES, draw, supplies=TERMINALS, demands=TERMINALS)
            network = generate(recipe)
            problem = frozenset(network.imports.items()), frozenset(network.arcs)
            if problem not in seen and (sheet := _sheet_if_suitable(name, network)):
                seen.add(problem)
                sheets.append(sheet)
                break
        else:
            raise InputError(f"Seed {seed} gives no network for sheet {number}. Try another.")
    for file, network in own:
        stem = "-".join(re.findall("[a-z0-9]+", PurePath(file).stem.lower()))[:30].strip("-")
        names = (f"hw-{stem or 'own'}{f'-{k}' * (k > 1)}" for k in range(1, MAX_SHEETS + 1))
        name = next(name for name in names if all(sheet.id != name for sheet in sheets))
        if reason := _why_unsuitable(network):
            raise InputError(f"{file} cannot be set as a sheet. {reason}")
        sheets.append(_solved_sheet(name, network))
    return sheets


def _why_unsuitable(network: Network) -> str:
    if len(network.imports) > MAX_VERTICES or len(network.arcs) > MAX_ARCS:
        return f"The limit for a sheet is {MAX_VERTICES} vertices and {MAX_ARCS} arcs."
    if network.has_lower_bounds or not network.total_supply:
        return "A sheet needs supplies and demands, and has no lower bounds."
    violations = solve(network, PAPER).violations
    return f"The paper's method must give a feasible flow. {violations[0]}" if violations else ""


def _solved_sheet(name: str, network: Network) -> Sheet:
    wrong = (name for name, algorithm in ALGORITHMS.items() if algorithm.capacity_factor != 1)
    mistakes = {name: finish(steps(network, name)).flow for name in wrong}
    network = replace(network, title=f"Sheet {name}", lesson="", notes=())
    return Sheet(name, network, finish(steps(network)).flow, mistakes)


def is_sheets_network(network: Network) -> bool:
    """Return whether the network's title shows that it comes from a homework folder."""
    return re.fullmatch(r"Sheet hw(-?\d+-\d+|-[a-z0-9-]+)", network.title) is not None


def _sheet_if_suitable(name: str, network: Network) -> Sheet | None:
    trees, *events = steps(network)
    assert isinstance(trees, TreesChosen)
    sizes = len(trees.in_tree.arcs), len(trees.out_tree.arcs)
    holding = [event for event in events if isinstance(event, SupplyMoved) and event.held]
    if not (
        len(network.arcs) in ARCS
        and all(size in TREE_ARCS for size in sizes)
        and sum(sizes) in ARCS_OF_BOTH_TREES
        and len(holding) == HOLDERS
        and any(event.increment for event in holding)  # Sending 0 would need no arithmetic.
    ):
        return None
    sheet = _solved_sheet(name, network)
    return sheet if all(check_flow(network, flow) for flow in sheet.mistakes.values()) else None
