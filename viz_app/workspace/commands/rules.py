"""Invent the rule: the student types a formula for `sent`, and gets a verdict with its evidence."""

from contextlib import suppress
from dataclasses import replace

from solver import InputError
from solver.algorithms import PAPER
from solver.algorithms.own_rule import rule_name
from solver.studies.rule_trials import judge_rule
from viz_app.documents.progress import LAST_RULE
from viz_app.documents.runs import END
from viz_app.documents.setups import Setup
from viz_app.stories import tell
from viz_app.stories.challenges.rule import verdict_step
from viz_app.workspace.features import Challenges
from viz_app.workspace.history import History

_FIRST_RULE = "s"  # This is the two-tree method.


def begin(history: History, challenges: Challenges) -> None:
    """Open the exercise of inventing a rule for Step 2′, with the student's last formula if any."""
    history.visit("playground")
    if not history.setup.rule:
        with suppress(InputError):
            try_rule(history, challenges, challenges.progress.entries.get(LAST_RULE, _FIRST_RULE))
    if not history.setup.rule:
        try_rule(history, challenges, _FIRST_RULE)


def try_rule(history: History, challenges: Challenges, typed: str) -> None:
    """Test the student's formula for `sent`, and open a run that shows whether it is safe."""
    challenges.refused_rule = typed
    verdict = judge_rule(name := rule_name(typed))
    challenges.refused_rule = ""
    history.open(Setup(verdict.witness, history.setup.methods, rule=name))
    challenges.progress.write(name, verdict.kind)
    challenges.progress.write(LAST_RULE, name)
    pages = history.pages
    pages.modes["playground"] = replace(pages.modes["playground"], predicting=False, tab="")
    pages.set_step("playground", verdict_step(tell(history.network, name), name) or END)


def compare_with_paper(history: History) -> None:
    history.change(history.setup.with_methods(compared=history.setup.rule, beside=PAPER))
    history.visit("compare")
