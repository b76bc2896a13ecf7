"""A vertex whose name is a number must not read as an amount."""

import solver
from viz_app.stories.runs import storyboard_of
from viz_app.storyboard.text import inward, named, plain, text, vertex_name
from viz_app.web.payload import payload


def test_a_numeric_name_takes_a_capital_only_where_it_opens_a_sentence():
    sends = text(named(35), " sends 2 to ", vertex_name("-1.5"), ".")
    assert plain(sends) == "Vertex 35 sends 2 to vertex -1.5."
    assert plain(text("Then ", sends)) == "Then vertex 35 sends 2 to vertex -1.5."
    assert plain(text("Right. ", inward(vertex_name(7)), " waits.")) == "Right. Vertex 7 waits."


def test_other_names_stay_as_they_are():
    assert plain(text(named("a"), " feeds ", named("Vertex 3"))) == "a feeds Vertex 3"


def test_a_numeric_name_reaches_the_browser():
    network = solver.Network(
        {"1": 0, "2": 1, "3": -1}, [solver.Arc(*e) for e in ("12", "23", "31")]
    )
    assert '"Vertex 2"' in payload(storyboard_of(network))
