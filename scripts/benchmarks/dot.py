"""Turns what Graphviz dot draws into a layered drawing that `verify` can judge."""

import json
from collections.abc import Sequence
from pathlib import Path

from .process import BenchmarkError, Product, run
from .report import Row

Point = tuple[float, float]


def source(graph: Row) -> str:
    """A node-link graph with no labels, loops or parallel edges."""
    number = {node["id"]: at for at, node in enumerate(graph["nodes"])}
    pairs: dict[frozenset[int], tuple[int, int]] = {}
    for edge in graph["edges"]:
        ends = number[edge["source"]], number[edge["target"]]
        if ends[0] != ends[1]:
            pairs.setdefault(frozenset(ends), ends)
    lines = [*map(str, number.values()), *(f"{a} -> {b}" for a, b in pairs.values())]
    return "digraph {\n" + "\n".join(lines) + "\n}\n"


def on_curve(controls: Sequence[Point], at: float) -> Point:
    """The point of a cubic spline whose piece i runs from i to i + 1."""
    piece = min(int(at), len(controls) // 3 - 1)
    t = at - piece
    weights = (1 - t) ** 3, 3 * t * (1 - t) ** 2, 3 * t**2 * (1 - t), t**3
    terms = list(zip(weights, controls[3 * piece : 3 * piece + 4], strict=True))
    return sum(w * x for w, (x, _) in terms), sum(w * y for w, (_, y) in terms)


def x_at(controls: Sequence[Point], y: float) -> float:
    low, high = 0.0, float(len(controls) // 3)
    for _ in range(40):
        middle = (low + high) / 2
        if (on_curve(controls, middle)[1] < y) == (controls[0][1] < y):
            low = middle
        else:
            high = middle
    return on_curve(controls, low)[0]


def layered(plain: str) -> Row:
    """Turns the output of `dot -Tplain` into a drawing. Each edge bends where its curve passes a layer."""
    lines = [line.split() for line in plain.replace("\\\n", "").splitlines()]
    places = {w[1]: (float(w[2]), float(w[3])) for w in lines if w[0] == "node"}
    heights = sorted({y for _, y in places.values()}, reverse=True)
    layer = {name: heights.index(y) + 1 for name, (_, y) in places.items()}
    vertices: list[Row] = [{"id": name, "layer": layer[name], "x": x} for name, (x, _) in places.items()]
    edges: list[Row] = []
    for _, tail, head, count, *rest in (w for w in lines if w[0] == "edge"):
        numbers = [float(word) for word in rest[: 2 * int(count)]]
        controls = list(zip(numbers[::2], numbers[1::2], strict=True))
        step = 1 if layer[tail] < layer[head] else -1
        bends = [
            {"layer": passed, "x": x_at(controls, heights[passed - 1])}
            for passed in range(layer[tail] + step, layer[head], step)
        ]
        edges.append({"source": tail, "target": head, "bends": bends})
    points = vertices + [bend for edge in edges for bend in edge["bends"]]
    for rank, point in enumerate(sorted(points, key=lambda point: point["x"])):
        point["x"] = rank
    return {"vertices": vertices, "edges": edges}


def is_fan_planar(product: Product, drawing: Row, folder: Path) -> bool:
    result = {"class": "fan-planar", "style": "unconstrained", "drawing": drawing}
    (folder / "dot.json").write_text(json.dumps(result))
    verdict = product.run("verify", folder / "dot.json")
    if verdict.code not in (0, 1):
        raise BenchmarkError(f"dot's drawing was not judged: {verdict.message}")
    return verdict.code == 0


def measure(product: Product, graph: Row, folder: Path) -> Row:
    (folder / "graph.dot").write_text(source(graph))
    drawn = run(["dot", "-Tplain", folder / "graph.dot"]).checked()
    drawing = layered(drawn.output)
    return {
        "seconds": drawn.seconds,
        "height": len({vertex["layer"] for vertex in drawing["vertices"]}),
        "fan_planar": is_fan_planar(product, drawing, folder),
    }
