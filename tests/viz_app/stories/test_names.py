"""A vertex whose name is a number must not read as an amount."""

from viz_app.storyboard.text import inward, named, plain, text, vertex_name


def test_a_numeric_name_takes_a_capital_only_where_it_opens_a_sentence():
    sends = text(named(35), " sends 2 to ", vertex_name("-1.5"), ".")
    assert plain(sends) == "Vertex 35 sends 2 to vertex -1.5."
    assert plain(text("Then ", sends)) == "Then vertex 35 sends 2 to vertex -1.5."
    assert plain(text("Right. ", inward(vertex_name(7)), " waits.")) == "Right. Vertex 7 waits."


def test_other_names_stay_as_they_are():
    assert plain(text(named("a"), " feeds ", named("Vertex 3"))) == "a feeds Vertex 3"
