"""Print a seeded random network as a native file."""

import argparse
from dataclasses import fields

from solver.families import FAMILIES, MAX_VERTICES, MIN_VERTICES, MISSES, Recipe, generate


def configure(parser: argparse.ArgumentParser) -> None:
    parser.add_argument(
        "--family",
        metavar="F",
        choices=FAMILIES,
        default="overflow",
        help=" ".join(f"{f.name}: {f.description}" for f in FAMILIES.values())
        + " (default: overflow)",
    )
    parser.add_argument(
        "--vertices",
        metavar="N",
        type=int,
        default=9,
        help=f"from {MIN_VERTICES} to {MAX_VERTICES:,} (default: 9)",
    )
    parser.add_argument("--seed", metavar="K", type=int, default=1, help="default: 1")
    parser.add_argument(
        "--density", metavar="P", type=float, help="from 0 (fewest arcs) to 1 (most arcs)"
    )
    parser.add_argument("--supplies", metavar="N", type=int, help="vertices with a supply")
    parser.add_argument("--demands", metavar="N", type=int, help="vertices with a demand")
    parser.add_argument("--fractions", action="store_true", help="make the imports fractions")
    parser.add_argument(
        "--miss",
        metavar="M",
        choices=MISSES,
        help="just miss one condition of the theorem. "
        + " ".join(f"{miss.name}: {miss.description}" for miss in MISSES.values()),
    )


def run(args: argparse.Namespace) -> int:
    from solver.formats import nodelink

    recipe = Recipe(**{field.name: getattr(args, field.name) for field in fields(Recipe)})
    print(nodelink.write(generate(recipe)).data.decode(), end="")
    return 0
