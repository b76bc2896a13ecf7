"""The memory that the server keeps for visitors who have left."""

from tests.viz_app.workspace.users import FULL_HOST, OPENING, fresh
from viz_app.app import visitors
from viz_app.app.session import Session


def test_the_last_visitor_and_as_many_others_as_fit_keep_their_workspaces(monkeypatch):
    sessions = [Session(fresh(), FULL_HOST) for _ in range(4)]
    monkeypatch.setattr(visitors, "MAX_LEFT_BEHIND", len(OPENING.imports) + len(OPENING.arcs))
    for session in sessions:
        visitors._leave(session)
    assert sum(session.is_reset for session in sessions) == 2 and not sessions[-1].is_reset
