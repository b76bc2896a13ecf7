"""Invent the rule: a student types a formula for `sent`, and gets a verdict with its evidence."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache, partial

from solver import InputError
from solver.algorithms import PAPER
from solver.algorithms.entries import RULE_PREFIX
from solver.algorithms.own_rule import rule_name
from solver.model.formulas import NAMES
from solver.studies.rule_trials import judge_rule, proved_kind
from viz_app.documents.progress import LAST_RULE
from viz_app.documents.runs import END
from viz_app.documents.setups import Setup
from viz_app.stories import tell
from viz_app.stories.challenges.rule import verdict_step
from viz_app.workspace.screen.controls import Control, heading, words
from viz_app.workspace.state import Workspace

_FIRST = "s"  # the two-tree method
_HINTS = (
    "Only an arc in both trees can burst: Step 2′ sends over it, and Step 3′ pulls over it again.",
    "Step 3′ never pulls more than D over an arc that leaves v. Keep that much room free.",
    "An arc can take B. If D of that is kept free, how much room is left for sending?",
    "A vertex cannot send more than it has. min(a, b) is the smaller of a and b.",
)
_QUESTION = (
    heading("Invent the rule"),
    words("How much should a vertex v send to its parent w?"),
    words("Point at a name for its meaning."),
)
_MARKS = {"fails": "✗", "unproved": "?", "safe": "✓", "paper": "★"}


def begin(w: Workspace) -> None:
    """Start from the student's last rule, if there is one."""
    w.visit("playground")
    if not w.setup.rule:
        with suppress(InputError):
            try_rule(w, w.progress.entries.get(LAST_RULE, _FIRST))
    if not w.setup.rule:
        try_rule(w, _FIRST)


def try_rule(w: Workspace, typed: str) -> None:
    """A formula that is refused stays in its field."""
    w.forms.rule = typed
    verdict = judge_rule(name := rule_name(typed))
    w.forms.rule = ""
    w.open(Setup(verdict.witness, w.setup.methods, rule=name))
    w.progress.write(name, verdict.kind)
    w.progress.write(LAST_RULE, name)
    w.modes["playground"] = replace(w.modes["playground"], predicting=False, tab="")
    w.set_step("playground", verdict_step(tell(w.network, name), name) or END)


def beside_the_papers(w: Workspace) -> None:
    methods = replace(w.setup.methods, compared=w.setup.rule, beside=PAPER)
    w.change(replace(w.setup, methods=methods))
    w.visit("compare")


def groups(w: Workspace) -> dict[str, list[Control]]:
    typed = w.forms.rule or w.setup.rule.removeprefix(RULE_PREFIX)
    field = Control("answer", "sent =", try_rule, typed, hint="Try it", main=True)
    hint = w.hint_for("rule", _HINTS)
    foot = [Control("button", "Beside the paper’s rule", beside_the_papers)]
    if judge_rule(w.setup.rule).kind != "paper":
        more = partial(Workspace.next_hint, subject="rule", count=len(_HINTS))
        foot.insert(0, Control("button", "Another hint" if hint else "Hint", more, key="Hint"))
    else:
        hint = ""
    return {
        "ask": [
            *_QUESTION,
            field,
            *(Control("term", name, hint=about) for name, about in NAMES.items()),
        ],
        "body": [words(hint)] if hint else [],
        "foot": foot,
        "tries": [words("Your rules:"), *_tries(w)],
    }


def _tries(w: Workspace) -> Iterator[Control]:
    """List the student's rules. Each is judged again, because a stored verdict may be wrong."""
    for name in reversed(dict.fromkeys([*w.progress.rules(), w.setup.rule])):
        label = f"{_mark(name)} {name.removeprefix(RULE_PREFIX)}"
        yield Control("button", label, partial(try_rule, typed=name), name == w.setup.rule)


@lru_cache(maxsize=4096)
def _mark(name: str) -> str:
    try:
        return _MARKS[proved_kind(name) or judge_rule(name).kind]
    except InputError:  # It divides by zero on some network, or its entry is damaged.
        return _MARKS["fails"]
