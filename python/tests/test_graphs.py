"""What counts as a graph."""

import gzip
import io
import itertools

import networkx as nx
import pytest

import fanplanar

TRIANGLE = [("a", "b"), ("b", "c"), ("c", "a")]


def test_every_kind_of_source_gives_the_same_drawing(tmp_path):
    text = "a b\nb c\na c\n"
    (tmp_path / "edges.txt").write_text(text)
    (tmp_path / "edges.txt.gz").write_bytes(gzip.compress(text.encode()))
    graph = nx.Graph(TRIANGLE)
    sources = [
        graph,
        graph.edges,
        graph.edges(data=True),
        TRIANGLE,
        iter(TRIANGLE),
        [list(e) for e in TRIANGLE],
    ]
    sources += [tmp_path / "edges.txt", str(tmp_path / "edges.txt.gz"), text.encode(), io.StringIO(text)]
    sources.append(nx.MultiGraph(TRIANGLE).edges(keys=True, data=True))
    for source in sources:
        result = fanplanar.draw(source)
        assert (result.height, result.status, sorted(result.pos)) == (2, "optimal", ["a", "b", "c"]), source


def test_any_hashable_vertex_comes_back_as_itself():
    class Alike:
        def __str__(self):
            return "1"

    vertices = [1, "1", "1#1", Alike(), Alike(), (0, 1), frozenset({2}), None, "", 2.5, "\udc80", "</svg>\0"]
    result = fanplanar.draw(itertools.pairwise(vertices))
    assert result.layers in ([vertices], [vertices[::-1]])
    assert result.to_bytes("svg").count(b">1</text>") == 4


def test_lone_vertices_loops_and_parallel_edges_are_kept():
    graph = nx.MultiGraph([(0, 1), (1, 0), (1, 1)])
    graph.add_node("alone", label="all alone")
    result = fanplanar.draw(graph)
    drawing = result.to_dict()["drawing"]
    assert (set(result.pos), len(drawing["loops"]), len(drawing["parallel_edges"])) == ({0, 1, "alone"}, 1, 1)
    assert b"all alone" in result.to_bytes()


def test_the_empty_graph_has_height_0():
    for empty in ([], nx.Graph(), b""):
        result = fanplanar.draw(empty)
        assert (result.height, result.layers, result.pos) == (0, [], {})


def test_directions_set_the_defaults():
    path = nx.path_graph(4, nx.DiGraph)
    assert fanplanar.draw(path).layers == [[0], [1], [2], [3]]
    assert fanplanar.height(list(path.edges), directed=True) == 4
    assert fanplanar.height(path, flow="free") == 2
    assert fanplanar.height(path, directed=False) == fanplanar.height(list(path.edges)) == 1


def test_an_object_that_converts_itself_as_sage_graphs_do():
    class Convertible:
        def networkx_graph(self):
            return nx.complete_graph(4)

        def get_pos(self):
            return {0: (0, 0), 1: (4, 0), 2: (2, 4), 3: (2, 1)}

    assert (fanplanar.height(Convertible()), fanplanar.height(Convertible(), keep_embedding=True)) == (2, 3)


def test_an_embedding_is_kept_and_not_mirrored():
    star, pos = nx.star_graph(3), {0: (0, 0), 1: (-1, -1), 2: (0, -1), 3: (1, -1)}
    embedding = nx.PlanarEmbedding()
    embedding.set_data({0: [3, 2, 1], 1: [0], 2: [0], 3: [0]})
    for graph, where in [(star, pos), (embedding, None)]:
        top, bottom = fanplanar.draw(graph, pos=where, keep_embedding=True, style="proper").layers
        counterclockwise = bottom if top == [0] else top[::-1]
        assert counterclockwise in ([1, 2, 3], [2, 3, 1], [3, 1, 2])

    crossed = nx.Graph([(0, 1), (2, 3)])
    nx.set_node_attributes(crossed, {0: (0, 0), 1: (2, 2), 2: (0, 2), 3: (2, 0)}, "pos")
    assert fanplanar.draw(crossed, keep_embedding=True).crossings == 1
    crossed.edges[0, 1]["bends"] = [(-1, 4)]
    assert fanplanar.draw(crossed, keep_embedding=True).crossings == 0
    with pytest.raises(fanplanar.EmbeddingError, match="no position"):
        fanplanar.draw(star, keep_embedding=True)
    with pytest.raises(fanplanar.EmbeddingError):
        fanplanar.draw(star, keep_embedding=True, pos=dict.fromkeys(star, (0, 0)))


def test_a_file_of_several_graphs_is_not_cut_short_in_silence():
    with pytest.warns(fanplanar.InputWarning, match="several graphs") as warnings:
        assert fanplanar.height(b"@\nBw\n") == 1
    assert warnings[0].filename == __file__
    assert fanplanar.height(b"@\nBw\n", nth=2) == 2
    with pytest.raises(fanplanar.InputError, match="number 3"):
        fanplanar.height(b"@\nBw\n", nth=3)


def test_the_options_for_files_reach_the_reader():
    table = "Gewicht|von|nach\n7|Köln|Bonn\n".encode("cp1252")
    options = {"from_": "csv", "separator": "|", "header": True, "columns": ("von", 3), "encoding": "latin1"}
    assert fanplanar.draw(table, directed=True, **options).layers == [["Köln"], ["Bonn"]]


@pytest.mark.parametrize("function", [fanplanar.height, fanplanar.draw, fanplanar.explain, fanplanar.sweep])
@pytest.mark.parametrize("idle", [{"y_axis": "up"}, {"outer_face": ("a", "b")}])
def test_a_keyword_for_kept_embeddings_is_not_ignored_in_silence(function, idle):
    with pytest.warns(fanplanar.InputWarning, match=f"{next(iter(idle))} has no effect.*keep_embedding"):
        function(b'graph { a [pos="0,0"]; b [pos="1,1"]; a -- b }', **idle)


@pytest.mark.parametrize(
    ("source", "options", "words"),
    [
        (b"graph { a }", {"separator": ";", "from_": "dot"}, "the keyword separator has no effect"),
        (b"a,b\n", {"columns": (1, 1)}, "the keyword columns names one column twice"),
        (b"a,b\n", {"columns": ("x --y z", 1)}, "x --y z"),
        (b"Bw\n", {"only": "minimal"}, 'only="minimal" would keep nothing: that answer needs minimal=True'),
    ],
)
def test_messages_name_keywords(source, options, words):
    with pytest.raises((fanplanar.FanplanarError, fanplanar.InputWarning), match=words):
        fanplanar.sweep(source, **options)


@pytest.mark.parametrize(
    ("format", "text"),
    [
        ("mermaid", "flowchart TD\n a --> b\n"),
        ("pajek", '*Vertices 2\n1 "a"\n2 "b"\n*Arcs\n1 2\n'),
        ("nexus", "#NEXUS\nbegin trees;\ntree one = (b)a;\nend;\n"),
        (
            "gexf",
            (
                '<gexf><graph defaultedgetype="directed"><nodes><node id="a"/><node id="b"/></nodes>'
                '<edges><edge source="a" target="b"/></edges></graph></gexf>'
            ),
        ),
    ],
)
def test_further_formats_are_read_by_name_and_by_content(format, text):
    for stated in (format, None):
        result = fanplanar.draw(text.encode(), from_=stated)
        assert (len(result.pos), len(result.to_dict()["drawing"]["edges"])) == (2, 1)


def test_a_malformed_file_is_named_with_its_line(tmp_path):
    (tmp_path / "bad.dot").write_text("graph {\na -- \n}")
    with pytest.raises(fanplanar.InputError) as caught:
        fanplanar.draw(tmp_path / "bad.dot")
    assert (caught.value.file, caught.value.line) == (str(tmp_path / "bad.dot"), 3)
    with pytest.raises(FileNotFoundError, match="missing.dot") as caught:
        fanplanar.draw(tmp_path / "missing.dot")
    assert isinstance(caught.value, fanplanar.InputError)


@pytest.mark.parametrize(
    "source", [None, 7, ["ab", "bc"], [(1,)], [(1, 2, 3, 4)], [([], 1)], {"ab": ["c"]}, [5]]
)
def test_what_is_no_graph_is_refused(source):
    with pytest.raises(fanplanar.InputError):
        fanplanar.draw(source)
