"""A NetworkX graph has the same field names as a file."""

import networkx as nx
import pandas as pd
import pytest

import solver
from solver import Arc, InputError, Network


def network_of(well, farm, edge):
    graph = nx.DiGraph([("Well", "Farm", edge)])
    nx.set_node_attributes(graph, {"Well": well, "Farm": farm})
    return Network.from_networkx(graph)


def test_the_column_names_of_a_data_frame_count():
    table = pd.DataFrame({"From": ["Well", "Farm"], "To": ["Farm", "Well"], "Capacity": [2, 2]})
    graph = nx.from_pandas_edgelist(table, "From", "To", edge_attr=True, create_using=nx.DiGraph)
    nx.set_node_attributes(graph, {"Well": 5, "Farm": -5}, "supply")
    assert solver.solve(Network.from_networkx(graph)).status == "infeasible"


@pytest.mark.parametrize(
    ("well", "farm", "edge"),
    [
        ({"Supply": 3}, {"Demand": 3}, {"Capacity": 4, "Lower": 1}),
        ({"DEMAND": -3}, {"demand (t)": 3}, {"upper_bound": 4, "min flow": 1}),
        ({"b": 3}, {"b": -3}, {"cap": 4, "lb": 1, 7: "not a name"}),
        ({"demand": -3}, {"demand": 3}, {"capacity": 4, "lower": 1, "weight": 9}),
        ({"import": 3, "demand": -3}, {"import": -3}, {"capacity": 4, "cap": 4, "lower": 1}),
    ],
)
def test_the_names_of_files_are_read_without_a_note(well, farm, edge):
    network = network_of(well, farm, edge)
    assert network.imports == {"Well": 3, "Farm": -3}
    assert (network.arcs, network.notes) == ((Arc("Well", "Farm", 4, 1),), ())


@pytest.mark.parametrize(
    ("well", "edge", "capacity", "ignored"),
    [
        ({}, {"capacity": 4, "capacity_lps": 9}, 4, "capacity_lps"),
        ({}, {"max_speed": 4}, None, "max_speed"),
        ({}, {"weight": 4}, None, "weight"),
        ({}, {"Capacity": 9, "capacity": 4}, 4, "Capacity"),
        ({}, {"capacity": 4, "demand": 2}, 4, "demand"),
        ({"demand": 8}, {}, None, "demand"),
        ({"balance": 8}, {}, None, "balance"),
        ({"b": 8}, {}, None, "b"),
        ({"peak_supply": 8}, {}, None, "peak_supply"),
    ],
)
def test_an_unused_attribute_that_looks_important_is_named(well, edge, capacity, ignored):
    network = network_of({"import": 3, **well}, {"import": -3}, edge)
    assert (network.imports["Well"], network.arcs[0].capacity) == (3, capacity)
    assert f"ignored: '{ignored}'" in " ".join(network.notes)


@pytest.mark.parametrize("name", ["Balance", "net_supply"])
def test_an_unclear_name_for_the_imports_is_refused(name):
    with pytest.raises(InputError, match=f"'{name}' may hold the imports"):
        network_of({name: 3}, {name: -3}, {})


def test_an_unclear_name_for_the_capacities_is_refused():
    with pytest.raises(InputError, match="'capacity_lps' may hold the capacities"):
        network_of({"import": 3}, {"import": -3}, {"capacity_lps": 2})


def test_a_colour_is_not_an_import():
    assert network_of({"r": 0, "g": 0, "b": 255}, {}, {}).total_supply == 0


def test_positions_have_the_names_of_files():
    network = network_of({"X": 1, "Y": 2}, {"pos": (3, 4)}, {})
    assert network.positions == {"Well": (1, 2), "Farm": (3, 4)}
