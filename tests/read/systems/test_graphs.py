import networkx as nx
import pytest

from mxrules.problems import InputError
from mxrules.read.systems.graphml import write_graphml
from mxrules.read.systems.graphs import from_networkx, to_networkx
from mxrules.systems.analysis import analyse


def bridge(kind):
    graph = kind([("in", 1), ("in", 2), (1, 3), (2, 4), (3, "out"), (4, "out")])
    graph.add_edges_from([(1, 5), (2, 5), (5, 3), (5, 4)])
    nx.set_node_attributes(graph, dict.fromkeys(range(1, 6), 0.1), "probability")
    nx.set_node_attributes(graph, "red", "colour")
    return graph


@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph, nx.MultiDiGraph])
def test_a_plain_graph_is_a_system(read, kind):
    graphml = "\n".join(nx.generate_graphml(bridge(kind)))
    for system in (from_networkx(bridge(kind)), read(graphml, "bridge.graphml")):
        assert analyse(system).reliability == pytest.approx(0.97848)


def test_an_exported_diagram_can_be_walked_from_in_to_out(twin):
    paths = nx.all_simple_paths(to_networkx(twin), "in", "out")
    assert list(paths) == [["in", "left", "out"], ["in", "right", "out"]]


def test_a_system_survives_the_round_trip(read, twin):
    for again in (from_networkx(to_networkx(twin)), read(write_graphml(twin), "twin.graphml")):
        for key in ("id", "title", "simulated", "mission", "flight"):
            assert getattr(again, key) == getattr(twin, key)
        for key in ("components", "common_causes", "conditions"):
            assert getattr(again, key) == getattr(twin, key)
        for top in (None, "vote", "unnoticed"):
            expected = analyse(twin, top=top).probability
            assert analyse(again, top=top).probability == pytest.approx(expected)


def test_a_graph_gets_the_checks_of_a_file():
    graph = bridge(nx.DiGraph)
    graph.add_edge(1, "spur")
    with pytest.raises(InputError, match="`spur` is on no path"):
        from_networkx(graph)


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ('<node id="B"><data key="p">20</data></node>', "`probability` is 20"),
        ('<edge source="A" target="otu"/>', "there is no node `otu` (did you mean `out`?)"),
        ('<node id="A"/>', "`A` is defined twice"),
        ("<hyperedge/>", "<hyperedge> is not supported"),
        ('<edge source="out" target="A"/>', "an edge can't enter `in` or leave `out`"),
    ],
)
def test_a_mistake_in_graphml_has_its_line(problems, line, expected):
    text = f"""<graphml><key id="p" for="node" attr.name="probability"/><graph>
    <node id="in"/><node id="A"/><node id="out"/>
    <edge source="in" target="A"/><edge source="A" target="out"/>
    {line}</graph></graphml>"""
    (found,) = problems(text, "s.graphml")
    assert found.startswith(f"4: {expected}")
