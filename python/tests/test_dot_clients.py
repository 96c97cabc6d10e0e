"""The programs that run Graphviz's dot work with the command in its place."""

import json
import os
import re
import shutil
import subprocess
import sys
from xml.etree import ElementTree

import graphviz
import networkx as nx
import pydot
import pytest
from matplotlib.image import imread

# Graphviz gives it three layers, so one layer shows who drew it.
PATH = "graph { a -- b -- c }"


@pytest.fixture
def dot(program, tmp_path, monkeypatch):
    """A link named dot, first on the path."""
    link = tmp_path / "bin" / "dot"
    link.parent.mkdir()
    link.symlink_to(program)
    monkeypatch.setenv("PATH", f"{link.parent}{os.pathsep}{os.environ['PATH']}")
    assert shutil.which("dot") == str(link)
    return link


def texts(svg):
    found = ElementTree.fromstring(svg).iter("{http://www.w3.org/2000/svg}text")
    return sorted("".join(text.itertext()).strip() for text in found)


def test_python_graphviz(dot, tmp_path, capfd):
    assert graphviz.version() == (2, 43, 0)
    graph = graphviz.Digraph("jobs", node_attr={"shape": "box"})
    graph.edge("build", "test & ship", label="é")
    assert texts(graph.pipe("svg")) == ["build", "test & ship", "é"]
    assert texts(graph._repr_image_svg_xml()) == texts(graph.pipe("svg"))
    for options, start in [
        ({}, b"%PDF"),
        ({"format": "png", "renderer": "cairo", "formatter": "cairo"}, b"\x89PNG"),
        ({"outfile": tmp_path / "named.png"}, b"\x89PNG"),
    ]:
        with open(graph.render(directory=tmp_path, **options), "rb") as file:
            assert file.read().startswith(start)
    nodes = json.loads(graphviz.Source(PATH).pipe("json"))["objects"]
    assert len({node["pos"].split(",")[1] for node in nodes}) == 1
    assert capfd.readouterr().err == ""

    for options, name in [({"engine": "neato", "format": "svg"}, b"neato"), ({"format": "gif"}, b"gif")]:
        with pytest.raises(graphviz.CalledProcessError) as caught:
            graph.pipe(**options, quiet=True)
        assert name in caught.value.stderr


def test_pydot(dot, tmp_path):
    graph = pydot.Dot("g", graph_type="digraph")
    cluster = pydot.Cluster("inner", label="Inner")
    cluster.add_node(pydot.Node("a b", shape="box", owner="me"))
    graph.add_subgraph(cluster)
    graph.add_edge(pydot.Edge("a b", "c", weight=3))
    assert texts(graph.create_svg()) == ["Inner", "a b", "c"]
    graph.write_png(tmp_path / "g.png", prog=[str(dot), "-Gdpi=192"])
    graph.write_png(tmp_path / "small.png")
    assert abs(imread(tmp_path / "g.png").shape[0] - 2 * imread(tmp_path / "small.png").shape[0]) <= 2

    (placed,) = pydot.graph_from_dot_data(graph.create_dot().decode())
    (box,) = placed.get_subgraph("cluster_inner")
    (node,) = box.get_node('"a b"')
    assert (placed.get_name(), node.get("owner"), placed.get_edges()[0].get("weight")) == ("g", "me", "3")
    assert node.get_pos() and box.get_graph_defaults()[0]["bb"]


def test_networkx(dot):
    graph = nx.DiGraph([(1, "two words"), ("two words", (3, 4)), ((3, 4), 1), (1, "é"), (1, -2.5)])
    graph.add_node("alone")
    pos = nx.nx_pydot.graphviz_layout(graph, prog="dot")
    assert set(pos) == set(graph) and len(set(pos.values())) == len(graph)
    assert pos[1][1] > pos["two words"][1] > pos[3, 4][1]
    assert len({y for _, y in nx.nx_pydot.pydot_layout(nx.path_graph(3), prog=str(dot)).values()}) == 1


PAGE = """
Page
====

.. graphviz::

   digraph { a -> b; b [shape=box, style=filled, fillcolor="#ff0000", label="", href="../other.html"] }

.. inheritance-diagram:: json.JSONDecodeError
"""


@pytest.mark.parametrize("format", ["png", "svg"])
def test_sphinx(dot, tmp_path, format):
    source, built = tmp_path / "source", tmp_path / "built"
    source.mkdir()
    (source / "index.rst").write_text(PAGE)
    (source / "conf.py").write_text(
        'extensions = ["sphinx.ext.graphviz", "sphinx.ext.inheritance_diagram"]\n'
        f"graphviz_dot = {str(dot)!r}\ngraphviz_output_format = {format!r}\n"
    )
    subprocess.run([sys.executable, "-m", "sphinx", "-qW", source, built], check=True)
    (picture,) = built.glob(f"_images/graphviz-*.{format}")
    (classes,) = built.glob(f"_images/inheritance-*.{format}")
    if format == "svg":
        assert any("JSONDecodeError" in text for text in texts(classes.read_bytes()))
        # Sphinx has found the link, and made it relative to the picture.
        assert 'href="../../other.html"' in picture.read_text()
        return
    area = re.search(
        r'<area shape="rect".*href="../other.html".*coords="(.*?)"', (built / "index.html").read_text()
    )
    left, top, right, bottom = map(int, area[1].split(","))
    is_red = (imread(picture)[..., :3] == (1, 0, 0)).all(axis=2)
    assert is_red[top:bottom, left:right].sum() == is_red.sum() > 0.7 * (right - left) * (bottom - top)
