"""A student's rules and progress in the challenges, which the browser stores for all its tabs.

It is a table of short strings. Each rule that was tried is a key, whose value is not used. The
keys "latest NAME" and "best NAME" hold link tokens for networks in the challenge of that name.
It is the entry "progress" of the saved work, into which the browser merges each tab's changes.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field

from solver.algorithms.entries import RULE_PREFIX

LAST_RULE, LAST_CHALLENGE = "last rule", "last challenge"


@dataclass
class Progress:
    entries: dict[str, str] = field(default_factory=dict)
    changed: dict[str, str] = field(default_factory=dict)  # Not yet sent to the browser.

    def merge(self, stored: Mapping[str, object]) -> None:
        """Merge in the student's progress from browser storage, which other tabs may have added."""
        self.entries |= {key: value for key, value in stored.items() if isinstance(value, str)}

    def write(self, key: str, value: str) -> None:
        self.entries[key] = self.changed[key] = value

    def rules(self) -> list[str]:
        """Return the formulas that the student has tried, as algorithm names, oldest first."""
        return [name for name in self.entries if name.startswith(RULE_PREFIX)]
