"""The guided lesson and every example as a folder of pages, for any static host."""

from html import escape

from solver import Network, read
from solver.algorithms import ALGORITHMS, MAXIMUM_FLOW
from solver.formats.examples import example_paths
from viz_app import theme
from viz_app.course.lesson import guided_lesson
from viz_app.exports import Progress, counting, encoded, export_bytes
from viz_app.exports.page import document
from viz_app.stories import tell
from viz_app.stories.script import Story
from viz_app.stories.staging import alone

_TITLE = "Feasible flows, step by step"
_STYLE = f"""\
:root {{ color-scheme: light dark; font: 1.15em/1.4 {theme.FONT}; }}
body {{ max-width: 42em; margin: 2em auto; padding: 0 1em; }}
li {{ margin: 0.7em 0; }}
li a {{ display: block; font-weight: bold; }}"""


def _story(name: str, network: Network) -> Story:
    """The run that an example was made for."""
    if network.source is not None and network.sink is not None:
        return tell(network, problem=MAXIMUM_FLOW)
    subject = name.partition("_")[2]
    return tell(network, subject if subject in ALGORITHMS else None)


def course_files(progress: Progress | None = None) -> dict[str, bytes]:
    """Each file of the folder by its relative name. Every page also works on its own."""
    files = {"lesson.html": export_bytes(guided_lesson(), ".html")}
    examples, items = example_paths(), []
    for name, path in counting(examples.items(), len(examples), progress):
        network = read(path)
        files[f"{name}.html"] = export_bytes(alone(_story(name, network)), ".html")
        link = f'<a href="{name}.html">{escape(network.title)}</a>'
        items.append(f"<li>{link} {escape(network.lesson)}</li>\n")
    index = f"""<main>
<h1>{_TITLE}</h1>
<p>Haeupler and Tarjan’s method for strongly connected networks. On any page, → goes on, ← goes
back, and Predict asks you first.</p>
<h2><a href="lesson.html">Start with the guided lesson</a></h2>
<h2>Examples</h2>
<ul>
{"".join(items)}</ul>
</main>"""
    return {"index.html": encoded(document(_TITLE, _STYLE, index)), **files}
