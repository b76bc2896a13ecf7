"""Under a lecture: material to take to class."""

from viz_app.app.host import APP, deck, lecture
from viz_app.app.parts import handouts
from viz_app.app.session import workspace
from viz_app.workspace.screen.groups import obstacle


def show() -> None:
    if not obstacle(workspace(), APP):
        shown = lecture(workspace())
        handouts.show_exports(shown.key, lambda: deck(shown).storyboard)
