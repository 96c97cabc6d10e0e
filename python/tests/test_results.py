"""What a result shows, how it is kept, and how it is checked."""

import json
import pickle
from xml.etree import ElementTree

import networkx as nx
import pytest

import fanplanar


@pytest.fixture(scope="module")
def grid():
    return fanplanar.draw(nx.grid_2d_graph(3, 4), style="proper")


def test_positions_follow_the_layers(grid):
    assert (grid.height, grid.lower_bound, len(grid.layers), len(grid.pos)) == (3, 3, 3, 12)
    heights = [{grid.pos[vertex][1] for vertex in layer} for layer in grid.layers]
    assert all(len(ys) == 1 for ys in heights) and min(heights[0]) > min(heights[1]) > min(heights[2])
    for layer in grid.layers:
        xs = [grid.pos[vertex][0] for vertex in layer]
        assert xs == sorted(set(xs))


def test_a_result_is_the_commands(command):
    edges = "a b\nb c\nc a\nc d\n"
    ours = fanplanar.draw(edges.encode(), style="upright", seed=3).to_dict()
    assert ours | {"name": "stdin"} == json.loads(
        command("draw", "-", "--style=upright", "--seed=3", "--to=json", input=edges)
    )


def test_a_pickle_keeps_everything(grid):
    triangle = [(0, 1), (1, 2), (2, 0), (0, 0), (1, 0)]
    others = [
        fanplanar.draw(triangle, style="proper", strict=strict, theme="dark") for strict in (True, False)
    ]
    for result in [grid, *others, fanplanar.draw([(0, 1)], style="proper", stegosaurus=True)]:
        copy = pickle.loads(pickle.dumps(result))
        assert (repr(copy), copy.to_dict(), copy._repr_svg_()) == (
            repr(result),
            result.to_dict(),
            result._repr_svg_(),
        )
    assert pickle.loads(pickle.dumps(grid)).pos == grid.pos


def test_a_notebook_gets_svg(grid):
    texts = ElementTree.fromstring(grid._repr_svg_()).iter("{http://www.w3.org/2000/svg}text")
    assert "(2, 3)" in ["".join(text.itertext()) for text in texts]


def test_the_extension_names_the_format(grid, tmp_path):
    starts = {"a.png": b"\x89PNG", "a.PDF": b"%PDF", "a.json": b"{", "a.html": b"<!"}
    for name, start in starts.items():
        grid.save(tmp_path / name)
        assert (tmp_path / name).read_bytes().startswith(start)
    assert fanplanar.load(tmp_path / "a.json").layers == [[str(v) for v in layer] for layer in grid.layers]
    assert (
        len(
            {
                grid.to_bytes(),
                grid.to_bytes(theme="dark"),
                grid.to_bytes(left_to_right=True),
                grid.to_bytes(layer_lines=True),
            }
        )
        == 4
    )

    fanplanar.draw([(0, 1)], output=[tmp_path / "b.svg", tmp_path / "b.json"], theme="dark")
    assert (tmp_path / "b.svg").read_bytes() == fanplanar.load(tmp_path / "b.json").to_bytes(theme="dark")


def test_a_failed_save_leaves_the_old_file(grid, tmp_path):
    old = tmp_path / "old.svg"
    old.write_text("precious")
    for options in ({"to": "graph6"}, {"scale": 2}, {"colour": "red"}):
        with pytest.raises(fanplanar.OptionError):
            grid.save(old, **options)
    with pytest.raises(FileNotFoundError, match="nowhere/new.svg"):
        grid.save(tmp_path / "nowhere" / "new.svg")
    assert (old.read_text(), list(tmp_path.iterdir())) == ("precious", [old])


def test_verify_takes_a_result_in_any_form(grid, tmp_path):
    grid.save(tmp_path / "grid.json")
    report = fanplanar.Report(3, grid.crossings, 0)
    assert [fanplanar.verify(form) for form in (grid, grid.to_dict(), tmp_path / "grid.json")] == [report] * 3
    assert fanplanar.verify(nx.grid_2d_graph(3, 4), grid) == report

    for fault, rule in [
        (lambda: fanplanar.verify(grid.to_dict() | {"crossings": 99}), "claim"),
        (lambda: fanplanar.verify(grid, layers=2), "layers"),
        (lambda: fanplanar.verify(nx.grid_2d_graph(4, 4), grid), "coverage"),
    ]:
        with pytest.raises(fanplanar.InvalidDrawingError) as caught:
            fault()
        assert caught.value.rule == rule


def test_verify_takes_the_users_own_drawing():
    edges, layers = [(1, 6), (2, 4), (3, 5)], [[1, 2, 3], [4, 5, 6]]
    assert fanplanar.verify(edges, layers, class_="2-planar").crossings == 2
    with pytest.raises(fanplanar.InvalidDrawingError) as caught:
        fanplanar.verify(edges, layers)
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.rule, error.edges[0]) == ("fan", (1, 6))

    points = {"a": (1, 0), "b": (4, 0)}
    assert fanplanar.verify([("a", "b")], points, bends={("b", "a"): [(3, 0), (2, 0)]}).height == 4
    with pytest.raises(fanplanar.InvalidDrawingError, match="bends"):
        fanplanar.verify([("a", "b")], points)
    with pytest.raises(fanplanar.InputError, match="list of layers"):
        fanplanar.verify(edges, [1, 2, 3])
    with pytest.raises(fanplanar.InputError, match="whole numbers"):
        fanplanar.verify([("a", "b")], {"a": (1, 0.5), "b": (2, 0)})


def test_bars_come_from_a_graph_a_result_or_its_file(grid, tmp_path):
    graph = nx.grid_2d_graph(3, 4)
    bars = fanplanar.bars(grid)
    assert (
        bars.depth <= 5
        and bars.width == max(map(len, bars.bags)) - 1 >= fanplanar.pathwidth(graph).exact == 3
    )
    assert all(any({a, b} <= set(bag) for bag in bars.bags) for a, b in graph.edges)
    assert all(bars.bars[end].x1 <= x <= bars.bars[end].x2 for edge, x in bars.edges.items() for end in edge)
    assert pickle.loads(pickle.dumps(bars)).bars == bars.bars

    grid.save(tmp_path / "grid.json")
    assert fanplanar.bars(tmp_path / "grid.json", output=tmp_path / "grid.td").depth == bars.depth
    assert "s td " in (tmp_path / "grid.td").read_text()
    assert set(fanplanar.bars(nx.complete_graph(4)).bars) == {0, 1, 2, 3}
    with pytest.raises(fanplanar.InputError, match="long edges"):
        fanplanar.bars(fanplanar.draw(nx.complete_graph(3), style="upright"))
    with pytest.raises(fanplanar.NoDrawingError):
        fanplanar.bars(nx.complete_graph(3), style="proper")
