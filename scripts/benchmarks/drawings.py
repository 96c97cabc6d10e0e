"""Seeded fan-planar drawings whose coordinates give no layers away."""

import json
import random
from pathlib import Path

from .inputs import Edges

# How far a step of the walk along a strip goes in the upper and in the lower row.
STEPS = [(1, 0), (0, 1), (1, 1), (1, 1), (1, 2), (2, 1)]


def strip(upper: range, lower: range, rng: random.Random) -> Edges:
    """Rungs, with a crossed cell between two of them where both ends move on."""
    edges, i, j = [(upper[0], lower[0])], 0, 0
    while (i, j) != (len(upper) - 1, len(lower) - 1):
        di, dj = rng.choice(STEPS)
        if i + di < len(upper) and j + dj < len(lower) and abs(i + di - j - dj) < 4:
            if di and dj:
                edges += [(upper[i], lower[j + step + 1]) for step in range(dj)]
                edges += [(upper[i + step + 1], lower[j]) for step in range(di)]
            i, j = i + di, j + dj
            edges.append((upper[i], lower[j]))
    return edges


def thinned(edges: Edges, count: int, kept: float, rng: random.Random) -> Edges:
    """Keeps a random spanning tree, and the share `kept` of the other edges."""
    leader = list(range(count))

    def find(vertex: int) -> int:
        while leader[vertex] != vertex:
            leader[vertex] = leader[leader[vertex]]
            vertex = leader[vertex]
        return vertex

    chosen = []
    for a, b in rng.sample(edges, len(edges)):
        if find(a) != find(b) or rng.random() < kept:
            leader[find(a)] = find(b)
            chosen.append((a, b))
    return chosen


def write(file: Path, count: int, layers: int, kept: float, seed: int, fails: bool = False) -> None:
    """Writes a proper drawing with `count` vertices on `layers` layers. If it `fails`, its right end has two more."""
    rng, width = random.Random(seed), count // layers
    rows = [range(layer * width, (layer + 1) * width) for layer in range(layers)]
    places = [(x, y) for y in range(layers) for x in range(width)]
    edges = [edge for y in range(1, layers) for edge in strip(rows[y - 1], rows[y], rng)]
    edges = thinned(edges, len(places), kept, rng)
    if fails:
        hub, first, side = width - 1, len(places), 8
        places += [(width + x, y) for y in range(layers + 2) for x in range(side)]
        block = [range(start, start + side) for start in range(first, len(places), side)]
        for y in range(1, len(block)):
            edges += strip(block[y - 1], block[y], random.Random(y))
        edges.append((hub, block[1][0]))
    ids = rng.sample(range(len(places)), len(places))
    nodes = []
    for vertex in sorted(range(len(places)), key=ids.__getitem__):
        x, y = places[vertex][0] + rng.uniform(-0.3, 0.3), places[vertex][1]
        turned = {"x": round(37 * x - 83 * y, 3), "y": round(59 * x + 21 * y, 3)}
        nodes.append({"id": str(ids[vertex]), **turned})
    links = [{"source": str(ids[a]), "target": str(ids[b])} for a, b in edges]
    file.write_text(json.dumps({"nodes": nodes, "edges": links}))
