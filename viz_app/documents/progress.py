"""A student's rules and challenges, which the browser keeps for all its tabs.

It is a table of short texts. Besides the two keys below, a rule's name has the kind of its
verdict, which is never read back. "latest NAME" and "best NAME" have the link's token for a
network in that challenge. The browser stores the entries that a tab has changed, and tells
every tab the whole table. Users store it, so each kind of key must stay readable.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.algorithms.entries import RULE_PREFIX

LAST_RULE, LAST_CHALLENGE = "last rule", "last challenge"


@dataclass
class Progress:
    entries: dict[str, str] = field(default_factory=dict)
    changed: dict[str, str] = field(default_factory=dict)  # by this tab

    def hear(self, stored: Mapping[str, object]) -> None:
        heard = {key: value for key, value in stored.items() if isinstance(value, str)}
        self.changed = {k: v for k, v in self.changed.items() if heard.get(k, v) == v}
        self.entries |= heard

    def write(self, key: str, value: str) -> None:
        self.entries[key] = self.changed[key] = value

    def rules(self) -> list[str]:
        """Return the name as an algorithm of each rule that was tried, the latest last."""
        return [name for name in self.entries if name.startswith(RULE_PREFIX)]
