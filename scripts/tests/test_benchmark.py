"""The benchmark judges dot's drawings rightly, and its tables count what they say."""

import json
import subprocess
import sys
from pathlib import Path

import networkx as nx

from benchmarks import compare, dot, scale, textbook
from benchmarks.process import Product
from benchmarks.report import Journal

ROOT = Path(__file__).resolve().parents[2]
FANPLANAR = ROOT / "target/debug/fanplanar"


def plain(places, edges):
    """What `dot -Tplain` prints for straight edges."""
    lines = [f"node {name} {x} {y} 1 1 {name} solid ellipse black white" for name, (x, y) in places.items()]
    for tail, head in edges.split():
        (x, y), (u, v) = places[tail], places[head]
        controls = " ".join(f"{x + (u - x) * step / 3} {y + (v - y) * step / 3}" for step in range(4))
        lines.append(f"edge {tail} {head} 4 {controls} solid black")
    return "\n".join(["graph 1 9 9", *lines, "stop"])


def benchmark(*arguments):
    command = [sys.executable, ROOT / "scripts/benchmark.py", *arguments, "--fanplanar", FANPLANAR]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def test_a_long_edge_of_dot_is_judged_where_it_passes(tmp_path):
    places = {"a": (0, 2), "b": (8, 0), "c": (2, 2), "d": (0.5, 1), "e": (5, 1), "f": (1, 0), "g": (6, 1)}
    for edges, is_fan in ("ab cd", True), ("ba ef gf", True), ("ab cd ef", False):
        drawing = dot.layered(plain(places, edges))
        assert [bend["layer"] for bend in drawing["edges"][0]["bends"]] == [2]
        assert dot.is_fan_planar(Product(FANPLANAR), drawing, tmp_path) == is_fan


def test_tables_and_plot_are_rebuilt_from_saved_rows(tmp_path):
    def row(vertices, status, height, misfits):
        run = {"limit": 10, "seconds": height / 10, "status": status, "height": height, "misfits": misfits}
        beside = {"seconds": 0.04, "height": 5, "fan_planar": True}
        return {
            **run,
            "directed": True,
            "vertices": vertices,
            "dot": beside,
            "hasty": run,
            "brief": {**run, "height": min(height, 5)},
            "lower_bound": 4,
            "setting": "a PC",
        }

    rows = [row(40, "optimal", 2, 0), row(41, "feasible", 6, 0), row(60, "infeasible", 4, 1)]
    (tmp_path / "graphs.jsonl").write_text("\n".join(map(json.dumps, rows)))
    page = tmp_path / "page.md"
    page.write_text((ROOT / "docs/reference/benchmarks.md").read_text())
    benchmark("graphs", "--rebuild", "--out", tmp_path, "--page", page)
    for line in [
        "| Directed, 41 to 60 | 0 of 2 (0%) | 1 of 2 (50%) | 1 of 2 (50%) | 1 | 0.50 s | 0.60 s |",
        "| Directed, 41 to 60 | 1 of 2 (50%) | 1 of 2 (50%) | 1 of 2 (50%) |",
        "| Directed, all | 4 | 5 | 0.04 s | 3 of 3 (100%) | 2 of 3 (66%) | 1 of 3 (33%) |",
        "| Directed, all | 1 of 3 (33%) | 4 | 2 of 3 (66%) | 0.40 s | 0.60 s |",
    ]:
        assert line in page.read_text()
    assert "41 to 60 vertices: proved" in (tmp_path / "solved.svg").read_text()


def test_the_textbook_encoding_gives_the_known_heights():
    rows = (line.split("\t") for line in (ROOT / "tests/data/heights-up-to-6.tsv").read_text().splitlines())
    known = [(code, height) for code, *rules, height in rows if rules == ["fan-planar", "unconstrained"]]
    assert {height for _, height in known[::4]} >= {"2", "3"}
    for code, height in known[::4]:
        graph = nx.relabel_nodes(nx.from_graph6_bytes(code.encode()), str)
        assert textbook.least_height(list(graph), list(graph.edges))[0] == int(height), code


def test_generated_inputs_have_the_answers_that_they_claim(tmp_path):
    output = benchmark("scale", "--only", "two-layers", "--shrink", "100", "--out", tmp_path)
    assert (output.count("| yes |"), output.count("| no |")) == (7, 2)


def test_each_tree_gets_its_layers_and_its_bound_in_each_style(tmp_path):
    def row(style, outcome):
        cost = {"seconds": 1, "megabytes": 2, "setting": "a PC"}
        return {"part": "trees", "title": f"Uniform, {style}", "size": 1000, "outcome": outcome, **cost}

    rows = [row(style, "6 layers (at least 4 needed), 9 crossings") for style in ("proper", "short")]
    rows += [row("upright", "FAILED: no memory"), row("unconstrained", "4 layers (optimal), 7 crossings")]
    (tmp_path / "scale.jsonl").write_text("\n".join(map(json.dumps, rows)))
    line = "| Uniform | 1,000 | 6 (4) | 6 (4) | FAILED: no memory | 4 (4) | 1.00 s | 2 MB |"
    assert line in benchmark("scale", "--rebuild", "--out", tmp_path)


def test_two_sizes_with_different_outcomes_get_a_row_each():
    def row(size, outcome):
        cost = {"seconds": size / 100, "megabytes": 2, "setting": "a PC"}
        return {"part": "clusters", "title": "Tree", "size": size, "outcome": outcome, **cost}

    apart = scale.tables([row(100, "9 layers"), row(10, "4 layers")])["clusters"]
    assert "| Tree | 100 | 9 layers | 1.00 s | 2 MB |\n| Tree | 10 | 4 layers | 0.10 s | 2 MB |" in apart
    merged = scale.tables([row(100, "yes"), row(10, "yes")])["clusters"]
    assert "| Tree | 100 | yes | 1.00 s | 2 MB | 10.0 |\n\n" in merged


def test_a_held_out_sample_has_the_shape_of_the_list_and_none_of_its_graphs(tmp_path):
    for name, vertices in {"a": 5, "b": 6, "c": 7, "d": 50, "e": 55, "f": 70, "g": 80}.items():
        (tmp_path / f"{name}.dot").write_text(f"graph {{ {' -- '.join(map(str, range(vertices)))} }}")
    (tmp_path / "used.txt").write_text("a.dot\nd.dot\nf.dot\ng.dot\n")
    picked = benchmark("sample", tmp_path, tmp_path / "used.txt").split()
    assert picked in (["b.dot", "e.dot"], ["c.dot", "e.dot"])

    listing = tmp_path / "out/held-out.txt"
    listing.parent.mkdir()
    listing.write_text("\n".join(picked))
    output = benchmark("held-out", "--list", listing, "--root", tmp_path, "--out", listing.parent)
    assert "| Undirected, 41 to 60 | 55 | 1 of 1 (100%) |" in output
    output = benchmark("networks", tmp_path / "a.dot", "--out", listing.parent)
    assert "| a | 5 | 4 | optimal | 0 | 1 | 1 | 5 |" in output


def test_the_committed_samples_share_no_graph():
    folder = ROOT / "scripts/benchmarks/samples"
    tuning, held_out = (set((folder / name).read_text().split()) for name in ("tuning.txt", "held-out.txt"))
    assert (len(tuning), len(held_out), len(tuning & held_out)) == (135, 45, 0)


def test_two_runs_are_compared_case_by_case(tmp_path):
    for name, seconds, outcome in ("old", 2, "yes"), ("new", 3, "no"):
        journal = Journal(tmp_path / name / "scale.jsonl", "a PC", resume=False)
        journal.add("Snake", {"part": "bars", "seconds": seconds, "outcome": outcome})
        journal.add(f"Only {name}", {"part": "bars", "seconds": 9, "outcome": outcome})
    output = compare.tables(tmp_path / "old", tmp_path / "new")
    assert "| bars | 1 | 2.00 to 3.00 (+50%) | - | - |" in output and "| Snake | yes | no |" in output


def test_both_programs_pictures_are_measured_alike(tmp_path):
    # The invisible edges fix the order of both rows, so two of the others cross, whoever draws them.
    rows = "{rank=same; a -> b [style=invis]} {rank=same; c -> d [style=invis]}"
    (tmp_path / "cross.dot").write_text(f"digraph {{ rankdir=LR; {rows} a -> d; b -> c; a -> c }}")
    (tmp_path / "path.gv").write_text("graph { a -- b -- c }")
    output = benchmark("diagrams", tmp_path, "--out", tmp_path / "out")
    assert "| Layers | 3 | 5 | 1.5 | 2.5 | 1 | 0 |" in output
    assert "| Crossings | 1 | 1 | 0.5 | 0.5 | 0 | 0 |" in output
