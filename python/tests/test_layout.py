"""Graphs that are built in code, and their layouts."""

import dataclasses
import json
import pickle
import re

import pytest

import fanplanar


@pytest.fixture
def graph():
    graph = fanplanar.Graph(directed=True)
    graph.add_vertex((0, 0), size=(100 / 3, 40), shape="box")
    graph.add_vertex((0, 0), label="start")
    graph.add_vertex(1, fields={"in": "first", "out": 2})
    graph.add_edge((0, 0), 1, source_port=(0.25, 1), target_port="out", label="yes")
    graph.add_edge((0, 0), "1", label_size=(50, 12.5))
    graph.add_edge("1", "1")
    graph.add_cluster("both", [1, "1"], label="Both")
    return graph


def test_the_layout_has_the_users_vertices_and_keeps_what_they_fix(graph):
    layout = fanplanar.draw(graph).layout
    start, record, other = layout.vertices
    assert [start.id, record.id, other.id] == [(0, 0), 1, "1"]
    assert [(edge.source, edge.target) for edge in layout.edges] == [((0, 0), 1), ((0, 0), "1"), ("1", "1")]
    assert (start.width, start.height) == (100 / 3, 40)
    first, second, _ = layout.edges
    assert first.points[0] == pytest.approx((start.x - start.width / 4, start.y + 20), abs=0.02)
    assert first.points[-1][0] > record.x
    assert (second.label.width, second.label.height) == (50, 12.5)
    [box] = layout.clusters
    inside = [abs(v.x - box.x) < box.width / 2 and abs(v.y - box.y) < box.height / 2 for v in layout.vertices]
    assert (box.id, inside) == ("both", [False, True, True])


def test_the_layout_has_the_fields_and_the_numbers_of_the_command(root, command):
    path = root / "tests/data/layouts-v1/all-fields.json"
    written = json.loads(command("render", path, "--to", "layout"))
    del written["format"], written["version"]

    def stated(pairs):
        return {name: value for name, value in pairs if value is not None and value is not False}

    layout = dataclasses.asdict(fanplanar.load(path).layout, dict_factory=stated)
    assert json.loads(json.dumps(layout)) == written


def test_each_format_shows_the_graph_and_each_direction_has_its_own_layout(graph, tmp_path):
    result = fanplanar.draw(pickle.loads(pickle.dumps(graph)), output=tmp_path / "a.layout")
    assert (tmp_path / "a.layout").read_bytes() == result.to_bytes("layout")
    for format in ("svg", "tikz", "ipe", "html", "dot", "graphml", "json"):
        assert all(word in result.to_bytes(format) for word in (b"start", b"yes", b"Both")), format
    for left_to_right in (True, False, True):
        layout = json.loads(result.to_bytes("layout", left_to_right=left_to_right))
        start, record, _ = layout["vertices"]
        axis = "x" if left_to_right else "y"
        svg = result.to_bytes("svg", left_to_right=left_to_right).decode()
        assert start[axis] + 40 < record[axis]
        assert re.search(r'viewBox="0 0 (\d+) (\d+)"', svg).groups() == (
            str(layout["width"]),
            str(layout["height"]),
        )
    with pytest.raises(fanplanar.OptionError, match="theme has no effect on layout"):
        result.to_bytes("layout", theme="dark")


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (lambda graph: graph.add_vertex("v", size=(0, 1)), "vertex v: .* above 0"),
        (lambda graph: graph.add_vertex("v", size=5), "two numbers"),
        (lambda graph: graph.add_vertex("v", size="12"), "two numbers"),
        (lambda graph: graph.add_vertex("v", shape="blob"), "no shape"),
        (lambda graph: graph.add_vertex("v", shape="circle", size=(1, 2)), "cannot be a circle"),
        (lambda graph: graph.add_vertex("v", label="a", fields={}), "not both"),
        (lambda graph: graph.add_vertex([]), "not hashable"),
        (lambda graph: graph.add_edge("v", "w", target_port=(0.5, 0.5)), "from v to w: .* 0 or 1"),
        (lambda graph: graph.add_cluster("both", ["v"]), "already"),
        (lambda graph: graph.add_cluster("none", []), "no vertices"),
    ],
)
def test_a_look_that_cannot_be_had_is_an_input_error(graph, change, cause):
    with pytest.raises(fanplanar.InputError, match=cause):
        change(graph)
        fanplanar.draw(graph)


def test_there_is_no_layout_without_a_drawing():
    result = fanplanar.draw([(0, 1), (1, 2), (2, 0)], style="proper", strict=True)
    with pytest.raises(fanplanar.NoDrawingError):
        _ = result.layout
