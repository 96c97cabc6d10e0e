"""What networkx writes is read as the graph that it was written from."""

import io
import json
import random

import networkx as nx
import pytest

import fanplanar

pytestmark = pytest.mark.filterwarnings("ignore::fanplanar.InputWarning")


def saved(write):
    def content(graph):
        file = io.BytesIO()
        write(graph, file)
        return file.getvalue()

    return content


def dumped(data):
    return lambda graph: json.dumps(data(graph)).encode()


WRITERS = [
    ("gexf", saved(nx.write_gexf)),
    ("pajek", saved(nx.write_pajek)),
    ("json", dumped(nx.adjacency_data)),
    ("json", dumped(nx.cytoscape_data)),
    ("json", dumped(nx.to_dict_of_dicts)),
    ("json", dumped(nx.to_dict_of_lists)),
    ("json", dumped(lambda graph: nx.node_link_data(graph, name="name"))),
]


def read(content, **options):
    result = fanplanar.draw(content, **options)
    drawing = result.to_dict()["drawing"]
    graph = nx.Graph() if result.rules["flow"] == "free" else nx.DiGraph()
    graph.add_nodes_from(vertex["id"] for vertex in drawing["vertices"])
    graph.add_edges_from((edge["source"], edge["target"]) for edge in drawing["edges"])
    return graph


@pytest.mark.parametrize(("format", "write"), WRITERS)
@pytest.mark.parametrize("kind", [nx.Graph, nx.DiGraph])
@pytest.mark.parametrize("names", [[3, 0, 2, 1, 4], ["a", "New York", "Zoë", "links", "x-y"]])
def test_each_format_gives_the_graph_back(format, write, kind, names):
    graph = kind()
    graph.add_nodes_from(names)
    graph.add_edges_from(
        random.Random(1).sample([(a, b) for at, a in enumerate(names) for b in names[:at]], 5)
    )
    wanted = nx.relabel_nodes(graph, str)
    for options in {}, {"from_": format}:
        found = read(write(graph), **options)
        assert set(found) == set(wanted)
        assert found.is_directed() == wanted.is_directed()
        assert nx.to_dict_of_dicts(found) == nx.to_dict_of_dicts(wanted)


def test_a_deep_tree_is_read():
    tree = nx.path_graph(200, nx.DiGraph)
    assert fanplanar.height(json.dumps(nx.tree_data(tree, 0)).encode()) == 200


def test_networkx_opens_our_gml_with_equal_labels(command, tmp_path):
    command("convert", "-", "-o", str(tmp_path / "same.gml"), input="flowchart LR\n a[Same] --> b[Same]\n")
    assert list(nx.read_gml(tmp_path / "same.gml").edges()) == [("a", "b")]


def test_a_file_of_pins_speaks_for_itself(tmp_path):
    pins = tmp_path / "pins.csv"
    pins.write_text("a,0.5\nb,1\n")
    with pytest.warns(fanplanar.InputWarning, match="ranked in their order"):
        assert fanplanar.height([("a", "b")], pins=pins) == 2
    for call in fanplanar.draw, fanplanar.sweep:
        with pytest.raises(fanplanar.OptionError, match=r"pins\.csv:2: the pin names b"):
            call(b"a c\n", pins=pins)
