"""Heights of large graphs with a planted drawing, and the edges that a large random graph keeps."""

import json
import random
import tempfile
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from . import inputs, planted
from .process import Product
from .report import Journal, Row, settings, table

PARTS = ["planted", "misfits"]
VERTICES = 10_000
LAYERS = [3, 6, 10]
TIME_LIMIT = 10


@dataclass(frozen=True)
class Family:
    make: Callable[[int, int, random.Random], inputs.Edges]
    flags: str = ""


BAND = partial(planted.lattice, along=0.85, across=0.35, diagonal=0.2)
PROPER = partial(planted.scattered, spans=range(1, 2), share=0.8)
FAMILIES = {
    "Grid": Family(partial(planted.lattice, along=1, across=1, diagonal=0)),
    "Band": Family(BAND),
    "Band, 1-planar and short": Family(BAND, "--class 1-planar --style short"),
    "Band, directed with flat edges": Family(BAND, "--directed --style unconstrained"),
    "Circuit of wires": Family(planted.wires),
    "Circuit of gates, directed": Family(planted.gates, "--directed"),
    "History of commits": Family(planted.history),
    "History of commits, planar": Family(planted.history, "--class planar"),
    "Random drawing, short edges": Family(partial(planted.scattered, spans=range(2), share=0.9)),
    "Random drawing, long edges": Family(partial(planted.scattered, spans=range(4), share=0.5)),
    "Random drawing, planar": Family(
        partial(planted.scattered, spans=range(4), share=0.5, most=0), "--class planar"
    ),
    "Random drawing, proper": Family(PROPER, "--style proper"),
    "Random drawing, directed": Family(
        partial(planted.scattered, spans=range(1, 4), share=0.6), "--directed"
    ),
}


def uniform_sparse(count: int, rng: random.Random) -> inputs.Edges:
    """30% more edges than vertices, each between any two. Unlike a random tree, it has no hubs."""
    pairs = (rng.sample(range(count), 2) for _ in range(13 * count // 10))
    return [(a, b) for a, b in pairs]


SPARSE: dict[str, inputs.Family] = {"A tree and 30% more edges": inputs.sparse, "Uniform": uniform_sparse}


def left_out_greedily(file: Path) -> int:
    """The edges that a maximal planar subgraph lacks, if it takes each edge in turn that keeps it planar."""
    import rustworkx

    edges = [(int(a), int(b)) for a, b in map(str.split, file.read_text().splitlines())]
    graph: rustworkx.PyGraph[None, None] = rustworkx.PyGraph(multigraph=False)
    graph.add_nodes_from([None] * (max(map(max, edges)) + 1))
    component, left_out = list(range(graph.num_nodes())), 0

    def find(vertex: int) -> int:
        while component[vertex] != vertex:
            component[vertex] = component[component[vertex]]
            vertex = component[vertex]
        return vertex

    for a, b in edges:
        is_bridge, component[find(a)] = find(a) != find(b), find(b)
        graph.add_edge(a, b, None)
        if not is_bridge and not rustworkx.is_planar(graph):
            graph.remove_edge(a, b)
            left_out += 1
    return left_out


def read_result(file: Path) -> Row:
    result = json.loads(file.read_text("utf-8"))
    misfits = sum(bool(edge.get("misfit")) for edge in result["drawing"]["edges"])
    height = max(vertex["layer"] for vertex in result["drawing"]["vertices"])
    return {"height": height, "misfits": misfits, "outcome": f"{height} layers, {misfits} misfits"}


def cases(part: str, size: int) -> Iterator[tuple[Row, inputs.Family, str]]:
    if part == "misfits":
        for title, make in SPARSE.items():
            yield {"title": title, "size": size, "layers": None}, make, ""
        return
    for title, family in FAMILIES.items():
        for layers, count in [*((layers, size) for layers in LAYERS), (LAYERS[-1], size // 10)]:
            yield (
                {"title": title, "size": count, "layers": layers},
                partial(family.make, layers),
                family.flags,
            )


def measure(product: Product, parts: Sequence[str], shrink: int, seed: int, journal: Journal) -> None:
    # Graphs and results are handled in another process, since a child's peak memory counts from that of this one.
    with tempfile.TemporaryDirectory() as folder, ProcessPoolExecutor(1) as aside:
        graph, result = Path(folder, "graph.txt"), Path(folder, "result.json")
        for part in parts:
            for row, make, flags in cases(part, VERTICES // shrink):
                name = f"{part}: {row['title']}, {row['layers']}, {row['size']}"
                if journal.has(name):
                    continue
                aside.submit(inputs.write, make, row["size"], seed, graph).result()
                command = f"draw --from edges --time-limit {TIME_LIMIT} {flags}".split()
                run = product.run(*command, graph, "-o", result, limit=TIME_LIMIT).checked()
                row |= {"part": part, **run.costs()}
                row |= aside.submit(read_result, result).result()
                if part == "misfits":
                    row["greedy"] = aside.submit(left_out_greedily, graph).result()
                journal.add(name, row)


def planted_table(rows: Sequence[Row]) -> str:
    def cell(row: Row | None) -> str:
        if row is None:
            return "-"
        return f"{row['height']} (misfits: {row['misfits']})" if row["misfits"] else str(row["height"])

    size = max(row["size"] for row in rows)
    columns = [*((layers, size) for layers in LAYERS), (LAYERS[-1], size // 10)]
    lines = []
    for title in dict.fromkeys(row["title"] for row in rows):
        own = {(row["layers"], row["size"]): row for row in rows if row["title"] == title}
        seconds, megabytes = (max(row[key] for row in own.values()) for key in ("seconds", "megabytes"))
        heights = (cell(own.get(column)) for column in columns)
        lines.append([title, *heights, f"{seconds:.1f} s", f"{megabytes:.0f} MB"])
    heads = (f"{count:,} vertices on {layers}" for layers, count in columns)
    return table(["Family", *heads, "Longest time", "Peak memory"], lines)


def misfit_table(rows: Sequence[Row]) -> str:
    def line(row: Row) -> list[str]:
        counts = (f"{row[key]:,}" for key in ("size", "misfits", "greedy", "height"))
        return [row["title"], *counts, f"{row['seconds']:.1f} s", f"{row['megabytes']:.0f} MB"]

    header = ["Graph", "Vertices", "Misfits", "Left out greedily", "Layers", "Time", "Peak memory"]
    return table(header, map(line, rows))


def tables(rows: Sequence[Row]) -> dict[str, str]:
    found = {}
    for part, make in zip(PARTS, (planted_table, misfit_table), strict=True):
        if own := [row for row in rows if row["part"] == part]:
            found[part] = f"{make(own)}\n\n{settings(own)}"
    return found
