"""`check --rule` and `check --challenge`, which give the same verdicts as the Playground."""

import argparse
import json
from typing import Any

from solver import InputError
from solver.algorithms.own_rule import rule_name
from solver.formats.nodelink import to_document
from solver.model.amounts import to_json
from solver.model.phrases import counted
from solver.studies.challenges import evaluate_challenge, find_challenge
from solver.studies.rule_trials import judge_rule
from viz_app.cli.options import print_lines, read_with_defaults
from viz_app.stories.challenges.rule import verdict_words

Report = tuple[bool, dict[str, Any], list[str]]  # whether it passed, the JSON, the lines of text


def check(args: argparse.Namespace) -> int:
    if args.new or args.output is not None:
        raise InputError("--new and -o are for a Python file. Leave them out.")
    if args.rule is not None and (args.file is not None or args.challenge is not None):
        raise InputError("--rule takes only a formula. Put it in quotes, as in --rule 's / 2'.")
    if args.rule is None and args.file is None:
        raise InputError("Name the network to check, as in check --challenge twice mine.json.")
    passed, document, lines = _challenge(args) if args.rule is None else _rule(args.rule)
    print_lines([json.dumps(document)] if args.json else lines)
    return int(not passed)


def _rule(typed: str) -> Report:
    verdict = judge_rule(name := rule_name(typed))
    failed, network = verdict.kind == "fails", verdict.witness
    lines = verdict_words(name)
    document = {
        "rule": name,
        "counterexample": to_document(network) if failed else None,
        "tried": verdict.tried,
        "in_window": verdict.in_window,
        "proved": verdict.proved,
        "is_papers": verdict.kind == "paper",
        "verdict": " ".join(lines),
    }
    imports = ", ".join(f"{v} {network.spell(b)}" for v, b in network.imports.items())
    lines.append(f"Imports: {imports}. The root is {network.root}.")
    lines.append(f"Arcs, each of capacity B: {', '.join(map(str, network.arcs))}.")
    return not failed, document, lines


def _challenge(args: argparse.Namespace) -> Report:
    challenge = find_challenge(args.challenge)
    network = read_with_defaults(args.file, "check").network
    now, size, par = evaluate_challenge(challenge, network), len(network.imports), challenge.par
    lines = [f"{'Solved' if now.solved else 'Not solved'}. The goal: {challenge.goal}", now.unmet]
    if gauge := now.gauge:
        goal = f"{gauge.goal} {network.spell(gauge.mark)}".strip()
        lines[1] = f"{gauge.what}: {network.spell(gauge.value)}. The goal is {goal}."
    if par is None:
        lines.append(f"It cannot be done. {challenge.lesson}")
    elif not challenge.fixed:
        lines.append(f"The network has {counted(size, 'vertex', 'vertices')}. Par is {par}.")
    document = {
        "challenge": challenge.name,
        "solved": now.solved,
        "size": size,
        "par": par,
        "gauge": gauge and to_json(gauge.value),
        "verdict": " ".join(lines),
    }
    return now.solved, document, lines
