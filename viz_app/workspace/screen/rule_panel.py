"""The task panel for Invent the rule."""

from collections.abc import Iterator
from functools import lru_cache, partial

from solver import InputError
from solver.algorithms.entries import RULE_PREFIX
from solver.model.formulas import NAMES
from solver.studies.rule_trials import judge_rule, proved_kind
from viz_app.workspace.commands.rules import compare_with_paper, try_rule
from viz_app.workspace.features import Challenges
from viz_app.workspace.history import History
from viz_app.workspace.screen.controls import Control, TaskPanel, button, heading, words

_HINTS = (
    "Only an arc in both trees can overflow. Step 2′ sends over it, and Step 3′ pulls over it.",
    "Step 3′ never pulls more than D over an arc that leaves v. Keep that much room free.",
    "An arc can carry B. If D of that is kept free, how much room is left for sending?",
    "A vertex cannot send more than it has. min(a, b) is the smaller of a and b.",
)
_QUESTION = (
    heading("Invent the rule"),
    words("How much should a vertex v send to its parent w?"),
    words("Point at a name for its meaning."),
)
_SYMBOLS = {"fails": "✗", "unproved": "?", "safe": "✓", "paper": "★"}


def rule_panel(history: History, challenges: Challenges) -> TaskPanel:
    rule, submit = history.setup.rule, partial(try_rule, history, challenges)
    typed = challenges.refused_rule or rule.removeprefix(RULE_PREFIX)
    field = Control("answer", "sent =", submit, typed, hint="Try it", main=True)
    terms = (Control("term", name, hint=about) for name, about in NAMES.items())
    hint, foot = "", [button("Beside the paper’s rule", compare_with_paper, history)]
    if judge_rule(rule).kind != "paper":
        hint = challenges.hint("rule", _HINTS)
        label = "Another hint" if hint else "Hint"
        foot.insert(0, button(label, challenges.next_hint, "rule", len(_HINTS), key="Hint"))
    groups = {
        "ask": [*_QUESTION, field, *terms],
        "body": [words(hint)] if hint else [],
        "foot": foot,
        "tries": [words("Your rules:"), *_earlier_rules(history, challenges)],
    }
    return TaskPanel(groups)


def _earlier_rules(history: History, challenges: Challenges) -> Iterator[Control]:
    """Yield a button for each rule the student tried, retested as a stored verdict may be wrong."""
    current = history.setup.rule
    for name in reversed(dict.fromkeys([*challenges.progress.rules(), current])):
        label = f"{_symbol(name)} {name.removeprefix(RULE_PREFIX)}"
        yield button(label, try_rule, history, challenges, name, value=name == current)


@lru_cache(maxsize=4096)
def _symbol(name: str) -> str:
    try:
        return _SYMBOLS[proved_kind(name) or judge_rule(name).kind]
    except InputError:  # It divides by zero on some network, or its entry is damaged.
        return _SYMBOLS["fails"]
