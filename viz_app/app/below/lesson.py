"""Under a lecture: material to take to class."""

from viz_app.app.host import APP, LECTURE_TOOLS, deck
from viz_app.app.parts import downloads
from viz_app.app.session import workspace
from viz_app.workspace.screen.notes import obstacle


def show() -> None:
    if not obstacle(workspace(), APP):
        shown = LECTURE_TOOLS.current(workspace().lectures)
        downloads.show_exports(shown.key, lambda: deck(shown).storyboard)
