from types import SimpleNamespace

from streamlit.runtime import Runtime

from tests.viz_app.workspace.users import fresh
from viz_app.app import visitors


def test_only_the_last_large_workspace_outlasts_its_visitor(monkeypatch):
    closed, stays = [], [fresh() for _ in range(4)]
    runtime = SimpleNamespace(is_active_session=lambda _: False, close_session=closed.append)
    assert all(hasattr(Runtime, name) for name in vars(runtime))
    monkeypatch.setattr(visitors, "get_instance", lambda: runtime)
    monkeypatch.setattr(visitors, "MAX_LEFT_BEHIND", stays[0].size)
    for name, workspace in zip("abcd", stays, strict=True):
        visitors._leave((name, workspace))
    assert closed == ["a", "b"]
