"""Runs `fanplanar dot` and Graphviz's dot on DOT files, and measures both pictures in the same way."""

import json
import math
import statistics
from collections.abc import Iterator, Sequence
from itertools import combinations, pairwise
from pathlib import Path

from .dot import Point, on_curve
from .process import BenchmarkError, Product, run
from .report import Journal, Row, settings, table

# The least of a few times is the one that other work on the machine has touched least.
REPEATS = 3
# Each cubic piece of an edge becomes this many segments, which follow it to about a point.
SEGMENTS = 8
# Edges that end at one port touch there. A crossing this many points from an end is taken for that.
END_RADIUS = 2.0
# Vertices whose centres differ by less than this many points along the flow are on one layer.
LAYER_SLACK = 1.0
POINTS_PER_INCH = 72


def point(text: str) -> Point:
    x, y = text.split(",")[:2]
    return float(x), float(y)


def polylines(graph: Row) -> Iterator[list[Point]]:
    for edge in graph.get("edges", []):
        if "pos" in edge and "invis" not in edge.get("style", ""):
            controls = [point(word) for word in edge["pos"].split(";")[0].split() if word[0] not in "se"]
            yield [on_curve(controls, step / SEGMENTS) for step in range(len(controls) // 3 * SEGMENTS + 1)]


def meeting(a: Point, b: Point, c: Point, d: Point) -> Point | None:
    """A point on a segment's line counts as lying on its right, so that one at a joint is met once."""

    def side(p: Point, q: Point, r: Point) -> float:
        return (q[0] - p[0]) * (r[1] - p[1]) - (q[1] - p[1]) * (r[0] - p[0])

    at_a, at_b = side(c, d, a), side(c, d, b)
    if (at_a > 0) == (at_b > 0) or (side(a, b, c) > 0) == (side(a, b, d) > 0):
        return None
    share = at_a / (at_a - at_b)
    return a[0] + share * (b[0] - a[0]), a[1] + share * (b[1] - a[1])


def crossings(lines: Sequence[Sequence[Point]]) -> int:
    spans = [[(min(axis), max(axis)) for axis in zip(*line, strict=True)] for line in lines]
    count = 0
    for (one, its), (other, others) in combinations(zip(lines, spans, strict=True), 2):
        if all(low <= far and near <= high for (low, high), (near, far) in zip(its, others, strict=True)):
            ends = one[0], one[-1], other[0], other[-1]
            met = (meeting(*first, *second) for first in pairwise(one) for second in pairwise(other))
            count += sum(
                at is not None and all(math.dist(at, end) > END_RADIUS for end in ends) for at in met
            )
    return count


def figures(graph: Row) -> Row:
    """Measures the layers, crossings and area in the output of `dot -Tjson0`."""
    axis = 0 if graph.get("rankdir", "").upper() in ("LR", "RL") else 1
    levels = sorted(point(node["pos"])[axis] for node in graph.get("objects", [])[graph["_subgraph_cnt"] :])
    left, bottom, right, top = map(float, graph["bb"].split(","))
    return {
        "layers": bool(levels) + sum(high - low > LAYER_SLACK for low, high in pairwise(levels)),
        "crossings": crossings(list(polylines(graph))),
        "area": (right - left) * (top - bottom) / POINTS_PER_INCH**2,
    }


def picture(command: Sequence[str], file: Path) -> Row:
    placed = run([*command, "-Tjson0", file]).checked().output
    timed = [run([*command, "-Tsvg", file]).checked() for _ in range(REPEATS)]
    return {
        **figures(json.JSONDecoder(strict=False).raw_decode(placed)[0]),
        "seconds": min(each.seconds for each in timed),
        "cpu_seconds": min(each.cpu_seconds for each in timed),
    }


def measure(product: Product, files: Sequence[Path], journal: Journal) -> None:
    files = [file for file in files if file.suffix in (".dot", ".gv")]
    if not files:
        raise BenchmarkError("no file ends in .dot or .gv")
    for file in files:
        if journal.has(str(file)):
            continue
        try:
            ours = picture([product.path, "dot"], file)
            outcome = f"{ours['layers']} layers, {ours['crossings']} crossings, area {ours['area']:.1f}"
            journal.add(str(file), {**ours, "outcome": outcome, "dot": picture(["dot"], file)})
        except BenchmarkError as error:
            journal.add(str(file), {"error": str(error)})


def tables(rows: Sequence[Row]) -> dict[str, str]:
    drawn = [row for row in rows if "error" not in row]
    if not drawn:
        raise BenchmarkError("no file was drawn by both")

    def line(name: str, key: str, scale: int) -> list[object]:
        sides = [[row[key] * scale for row in drawn], [row["dot"][key] * scale for row in drawn]]
        pairs = list(zip(*sides, strict=True))
        medians = [f"{statistics.median(side):.3g}" for side in sides]
        counts = sum(ours < theirs for ours, theirs in pairs), sum(ours > theirs for ours, theirs in pairs)
        return [name, *(f"{sum(side):,.0f}" for side in sides), *medians, *counts]

    header = ["", "Sum", "dot's sum", "Median", "dot's median", "Files with less than dot", "With more"]
    lines = [
        line("Layers", "layers", 1),
        line("Crossings", "crossings", 1),
        line("Area, square inches", "area", 1),
        line("Time, ms", "seconds", 1000),
        line("Processor time, ms", "cpu_seconds", 1000),
    ]
    caption = f"Both drew {len(drawn)} of {len(rows)} files. {settings(rows)}"
    return {"diagrams": f"{table(header, lines)}\n\n{caption}"}
