"""Answers, keywords, errors and interruption."""

import os
import pickle
import re
import signal
import sys
import threading

import networkx as nx
import pytest

import fanplanar
from fanplanar import _options

TRIANGLE = [(0, 1), (1, 2), (2, 0)]


def test_heights_agree_with_the_table(root):
    rows = [line.split("\t") for line in (root / "tests/data/heights-up-to-6.tsv").read_text().splitlines()]
    for code, class_, style, answer in rows[::17]:
        graph, least = nx.from_graph6_bytes(code.encode()), None if answer == "none" else int(answer)
        assert fanplanar.height(graph, class_=class_, style=style) == least, code
        assert fanplanar.test(graph, 2, style=style, **{"class": class_}) is (
            least is not None and least <= 2
        )


def test_a_graph_with_no_drawing_gets_misfits_unless_strict():
    lenient = fanplanar.draw(TRIANGLE, style="proper")
    assert (lenient.status, lenient.height, len(lenient.misfits), len(lenient.pos)) == (
        "infeasible",
        None,
        1,
        3,
    )
    strict = fanplanar.draw(TRIANGLE, style="proper", strict=True)
    assert (strict.status, strict.lower_bound, strict._repr_svg_()) == ("infeasible", 4, None)
    with pytest.raises(fanplanar.NoDrawingError, match="odd"):
        _ = strict.pos


def test_pins_take_the_users_vertices_or_a_file(tmp_path):
    path = [(1, "1"), ("1", 3)]
    assert fanplanar.draw(path, pins={1: 3, "1": 2, 3: "min"}).layers == [[3], ["1"], [1]]
    assert fanplanar.draw(path, pins=[("order", [3, "1", 1])]).layers == [[3, "1", 1]]
    assert fanplanar.height(path, max_width=1) == 3
    (tmp_path / "pins.csv").write_text("vertex,layer\n0,4\n")
    assert fanplanar.draw(TRIANGLE, pins=tmp_path / "pins.csv").points[0][0] == 4
    assert fanplanar.sweep(b"Bw\n", pins={0: 4}).totals == {4: 1}

    ranked = b"digraph { a -> b -> c; {rank=same; a; b} }"
    assert (fanplanar.height(ranked), fanplanar.height(ranked, ignore_pins=True)) == (2, 3)
    with pytest.raises(fanplanar.InvalidDrawingError):
        fanplanar.verify(path, [[1, "1", 3]], pins={3: 2})


def test_a_refusal_says_whether_more_layers_help_and_what_does():
    path = [("a", "b"), ("b", "c")]
    for edges, options, is_hopeless, remedy in [
        (path, {"pins": {"a": 6}, "layers": 4}, False, {"layers": 6}),
        (TRIANGLE, {"style": "proper"}, True, {"style": "short"}),
    ]:
        refused = fanplanar.draw(edges, strict=True, **options)
        assert (refused.none_at_any_height, refused.remedy) == (is_hopeless, remedy)
        assert pickle.loads(pickle.dumps(refused)).none_at_any_height == is_hopeless
        drawn = fanplanar.draw(edges, strict=True, **options | remedy)
        assert drawn.height and drawn.remedy is None


def test_a_cycle_can_flow_forward():
    cycle = nx.cycle_graph(4, nx.DiGraph)
    assert (fanplanar.height(cycle), fanplanar.draw(cycle, flow="forward").layers) == (
        2,
        [[0], [1], [2], [3]],
    )


def test_clusters_edge_orders_and_loose_edges_are_pins():
    star = nx.DiGraph((0, leaf) for leaf in range(1, 5))
    assert fanplanar.draw(star, pins=[("edge-order", [0, 3, 1, 4, 2])]).layers == [[0], [3, 1, 4, 2]]
    for pins in [("cluster", [1, 4]), ("cluster", [2])], {1: "cluster_ends", 4: "cluster_ends"}:
        result = fanplanar.draw(star, pins=pins)
        assert abs(result.layers[1].index(1) - result.layers[1].index(4)) == 1
        assert b'class="cluster"' in result.to_bytes()
        with pytest.raises(fanplanar.InvalidDrawingError):
            fanplanar.verify(star, [[0], [1, 2, 3, 4]], pins=pins)
    assert fanplanar.height(nx.path_graph(3, nx.DiGraph), pins=[("loose", [1, 2])]) == 2


def test_what_a_picture_cannot_show_is_noted():
    result = fanplanar.draw(b'digraph { a [shape=record, label="<x> x"]; a:nowhere -> b }')
    assert ["nowhere" in note for note in result.picture_notes] == [True]


def test_explain_finds_the_obstacle_in_a_tree(tmp_path):
    legs = [edge for leg in range(5) for edge in [("hub", (leg, 1)), ((leg, 1), (leg, 2))]]
    tree = nx.Graph([*legs, ("hub", 0), ("hub", 1)])
    found = fanplanar.explain(tree, 2, style="proper", output=tmp_path / "obstacle.dot")
    assert found.is_minimal and set(map(frozenset, found.edges)) == set(map(frozenset, legs))
    assert (len(found.vertices), found.result.status) == (11, "infeasible")
    assert len(fanplanar.draw(tmp_path / "obstacle.dot").pos) == 11
    assert found._repr_svg_() not in (None, found.result._repr_svg_())
    copy = pickle.loads(pickle.dumps(found))
    assert (copy, copy._repr_svg_()) == (found, found._repr_svg_())

    assert fanplanar.explain(tree, 3, style="proper") is None
    assert fanplanar.explain(TRIANGLE, style="proper", picture=False)._repr_svg_() is None


def test_crossings_can_come_before_height():
    graph = nx.complete_graph(4)
    lowest, plainest = fanplanar.draw(graph), fanplanar.draw(graph, minimize="crossings")
    assert (lowest.height, lowest.crossings, plainest.height, plainest.crossings) == (2, 1, 3, 0)


def test_a_proof_is_the_commands(command, tmp_path):
    assert fanplanar.height(b"Bw", proof=tmp_path / "ours") == 2
    command("height", "-", "--proof", tmp_path / "theirs", input="Bw")
    for name in ("graph-1.cnf", "graph-1.drat"):
        assert (tmp_path / "ours" / name).read_bytes() == (tmp_path / "theirs" / name).read_bytes() != b""


def test_running_out_of_time_is_never_a_no(hard_edges):
    with pytest.raises(fanplanar.UndecidedError) as caught:
        fanplanar.height(hard_edges, time_limit=0.01)
    assert isinstance(caught.value, TimeoutError)
    assert pickle.loads(pickle.dumps(caught.value)).result.lower_bound >= 2
    with pytest.raises(fanplanar.UndecidedError):
        fanplanar.test(hard_edges, 6, time_limit=0)
    with pytest.raises(fanplanar.UndecidedError):
        fanplanar.explain(hard_edges, 6, time_limit=0)
    assert fanplanar.draw(hard_edges, time_limit=0.01).status in ("feasible", "unknown")


@pytest.mark.parametrize("function", ["draw", "height", "explain", "sweep"])
def test_another_thread_runs_during_a_search_and_ctrl_c_ends_it(function, hard_edges):
    def interrupt():
        # This thread sees the search's frame twice running only if the search has let go of the lock.
        seen = 0
        while seen < 20:
            frame = sys._current_frames()[threading.main_thread().ident]
            seen = seen + 1 if frame.f_code.co_name in ("_solve", "explain", "sweep") else 0
            threading.Event().wait(0.01)
        os.kill(os.getpid(), signal.SIGINT)

    # A shell starts its background jobs with the signal ignored.
    signal.signal(signal.SIGINT, signal.default_int_handler)
    threading.Thread(target=interrupt, daemon=True).start()
    with pytest.raises(KeyboardInterrupt):
        getattr(fanplanar, function)(nx.to_graph6_bytes(nx.Graph(hard_edges)), time_limit=None)
    assert fanplanar.height(TRIANGLE) == 2


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ({"class_": "fancy"}, "fan-planar"),
        ({"style": 3}, "style must be a string"),
        ({"stlye": "short"}, "did you mean style"),
        ({"layers": -1}, "layers must be"),
        ({"layers": 2.5}, "layers must be"),
        ({"time_limit": float("nan")}, "time_limit must be"),
        ({"threads": 0}, "threads must be"),
        ({"strict": "no"}, "True or False"),
        ({"directed": "no"}, "True or False"),
        ({"flow": "down"}, "undirected"),
        ({"engine": "decomposition"}, "embedding"),
        ({"from_": "dot"}, "for files"),
        ({"nth": 1}, "for files"),
        ({"pins": {7: 1}}, "not a vertex"),
        ({"pins": {0: "middle"}}, "middle"),
        ({"pins": [0]}, "pairs"),
        ({"pos": {}}, "keep_embedding"),
        ({"theme": "sepia"}, "dark"),
        ({"output": 5}, "a path"),
        ({"to": "svg"}, "output"),
        ({"output": "picture.bmp"}, "svg"),
        ({"output": "graph.g6"}, "no format for this"),
    ],
)
def test_bad_keywords_are_refused(options, cause):
    with pytest.raises(fanplanar.OptionError, match=cause):
        fanplanar.draw(TRIANGLE, **options)


@pytest.mark.parametrize(
    ("name", "keywords", "others"),
    [
        ("draw", _options.Drawing, []),
        ("explain", _options.Explaining, ["layers"]),
        ("pathwidth", _options.Measuring, ["output", "to", "bounds"]),
        ("bars", _options.BarDrawing, []),
        ("height", _options.Proving, ["summary", "names", "output", "resume", "only", "minimal", "shard"]),
        # A summary holds counts and names, in place of files.
        ("test", _options.Sweeping, ["summary", "names", "output", "resume", "proof"]),
    ],
)
def test_the_keywords_cover_the_flags(command, name, keywords, others):
    flags = re.findall(r"^ {2,6}(?:-\w, )?--([\w-]+)", command(name, "--help"), re.MULTILINE)
    # The second is left_to_right=False.
    wanted = {flag.replace("-", "_") for flag in flags} - {"help", "top_to_bottom", *others}
    assert len(wanted) > 5
    assert wanted - {keyword.rstrip("_") for keyword in keywords.__annotations__} == set()
