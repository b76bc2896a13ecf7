"""Under the first page's player: the run as tables, and material to take to class."""

from viz_app.app.parts import downloads, results
from viz_app.app.session import workspace
from viz_app.stories import can_draw


def show() -> None:
    run = workspace().history.run().alone
    drawn = can_draw(run.network)
    results.show_tables(expanded=not drawn)
    if drawn:
        downloads.show_exports(run.drawing, run.storyboard)
