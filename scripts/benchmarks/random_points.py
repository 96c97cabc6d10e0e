"""Sparse fan-planar drawings on random points, and the table of how their embeddings fare."""

import json
import math
import random
import re
from collections.abc import Sequence
from pathlib import Path
from statistics import median

from .report import Row, share, table

Point = tuple[float, float]
Edge = tuple[int, int]

# For each family: among how many nearest points an edge may end, and the edges for each vertex.
FAMILIES = {"Short edges": (6, 1.2), "Medium edges": (15, 1.5), "Any edges": (None, 1.3)}
DRAWINGS_PER_FAMILY = 5
STYLES = ["unconstrained", "upright", "short", "proper"]


def cross(points: Sequence[Point], one: Edge, other: Edge) -> bool:
    def parts(edge: Edge, ends: Edge) -> bool:
        (ax, ay), (bx, by) = points[edge[0]], points[edge[1]]
        first, second = ((bx - ax) * (points[e][1] - ay) > (by - ay) * (points[e][0] - ax) for e in ends)
        return first != second

    return len({*one, *other}) == 4 and parts(one, other) and parts(other, one)


def write(file: Path, count: int, family: str, seed: int) -> None:
    """Takes edges in random order while the drawing stays fan-planar: first a forest, then others."""
    (nearest, density), rng = FAMILIES[family], random.Random(seed)
    points = [(rng.random(), rng.random()) for _ in range(count)]
    pairs = set()
    for a, point in enumerate(points):
        by_distance = sorted((math.dist(point, other), b) for b, other in enumerate(points) if b != a)
        pairs |= {(min(a, b), max(a, b)) for _, b in by_distance[:nearest]}
    candidates, tree = rng.sample(sorted(pairs), len(pairs)), list(range(count))
    # For each edge, the ends that all edges across it share. Straight edges obey the rule on sides by themselves.
    centres: dict[Edge, set[int]] = {}
    for closes_cycles in False, True:
        for edge in candidates:
            if edge in centres or len(centres) >= density * count:
                continue
            if tree[edge[0]] == tree[edge[1]] and not closes_cycles:
                continue
            met = [other for other in centres if cross(points, edge, other)]
            own = set(range(count)).intersection(*met)
            if own and all(centres[other] & set(edge) for other in met):
                centres |= {edge: own} | {other: centres[other] & set(edge) for other in met}
                tree = [tree[edge[0]] if root == tree[edge[1]] else root for root in tree]
    nodes = [{"id": str(vertex), "x": x, "y": y} for vertex, (x, y) in enumerate(points)]
    edges = [{"source": str(a), "target": str(b)} for a, b in centres]
    file.write_text(json.dumps({"nodes": nodes, "edges": edges}))


def outcome(result: str) -> str:
    """Returns the status and the share of edges that are no misfits, from a result as JSON."""
    found = json.loads(result)
    edges = found["drawing"]["edges"]
    kept = 100 * sum(not edge.get("misfit") for edge in edges) // len(edges)
    return f"{found['status']}, {kept}% kept"


def summary(rows: Sequence[Row]) -> str:
    lines = []
    for style in STYLES:
        if own := [row for row in rows if row["title"].endswith(style)]:
            outcomes = [row["outcome"] for row in own]
            kept = [int(found[1]) for text in outcomes if (found := re.search(r"(\d+)% kept", text))]
            times = [row["seconds"] for row in own]
            lines.append(
                [
                    style,
                    share([text.startswith(("optimal", "infeasible")) for text in outcomes]),
                    sum(text.startswith("infeasible") for text in outcomes),
                    f"{min(kept, default=0)}%",
                    f"{median(times):.2f} s",
                    f"{max(times):.2f} s",
                    f"{max(row['megabytes'] for row in own):.0f} MB",
                ]
            )
    header = ["Style", "Settled", "With no drawing", "Fewest edges kept", "Median time", "Longest time"]
    return table([*header, "Peak memory"], lines)
