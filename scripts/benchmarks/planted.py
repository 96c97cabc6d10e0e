"""Long graphs that are made from a drawing, so that a height which suffices is known.

Vertex v of a lattice lies on layer v % layers. Each edge is listed from its upper or its left end.
"""

import random
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import pairwise

from .inputs import Edges

Point = tuple[float, int]


def lattice(
    layers: int, count: int, rng: random.Random, *, along: float, across: float, diagonal: float
) -> Edges:
    """Keeps these shares of the edges of a grid with both diagonals in each cell."""
    edges = []
    for vertex in range(count):
        offers = [(vertex + layers, along)]
        if (vertex + 1) % layers:
            offers += [(vertex + 1, across)]
            offers += [(vertex + 1 + step, diagonal) for step in (layers, -layers)]
        edges += [(vertex, other) for other, share in offers if 0 <= other < count and rng.random() < share]
    return edges


def wires(layers: int, count: int, rng: random.Random) -> Edges:
    """A circuit of parallel wires. A gate joins two that are next to each other, or one apart."""
    last, edges, vertex = list(range(layers)), [], layers
    is_crossed = [False] * layers
    while vertex + 2 <= count:
        upper = rng.randrange(layers - 1)
        skips = upper + 2 < layers and not is_crossed[upper + 1] and rng.random() < 0.3
        is_crossed[upper + 1] |= skips
        edges.append((vertex, vertex + 1))
        for wire in upper, upper + 1 + skips:
            edges.append((last[wire], vertex))
            last[wire], is_crossed[wire], vertex = vertex, False, vertex + 1
    return edges


def history(layers: int, count: int, rng: random.Random) -> Edges:
    """Commits on lanes. A branch forks from the nearest lane in use, and is merged into it or abandoned."""
    tips, edges = {layers // 2: 0}, []
    for commit in range(1, count):
        lane = rng.randrange(layers)
        others = [other for other in tips if other != lane]
        near = min(others, key=lambda other: (abs(other - lane), rng.random()), default=lane)
        edges.append((tips.get(lane, tips[near]), commit))
        if lane in tips and near != lane and rng.random() < 0.3:
            edges.append((tips[near], commit))
            if rng.random() < 0.6:
                del tips[near]
        elif near != lane and rng.random() < 0.02:
            continue
        tips[lane] = commit
    return edges


@dataclass
class Line:
    ends: tuple[int, int]
    crossings: int = 0
    centres: frozenset[int] | None = None


class Canvas:
    """Takes straight edges for as long as they obey a class: fan-planar, or `most` crossings each."""

    def __init__(self, points: list[Point], most: int | None) -> None:
        self.points, self.most = points, most
        self.lines: list[Line] = []
        self.cells: defaultdict[tuple[int, int], list[int]] = defaultdict(list)

    def turns_left(self, ends: tuple[int, int], vertex: int) -> bool:
        (ax, ay), (bx, by), (x, y) = (self.points[end] for end in (*ends, vertex))
        return (bx - ax) * (y - ay) > (by - ay) * (x - ax)

    def crosses(self, one: tuple[int, int], other: tuple[int, int]) -> bool:
        pairs = (one, other), (other, one)
        layers = [{self.points[end][1] for end in ends} for ends in (one, other)]
        if len({*one, *other}) < 4 or max(map(min, layers)) >= min(map(max, layers)):
            # Only a flat edge can cross one that passes its layer.
            flat, long = sorted(layers, key=len)
            if len({*one, *other}) < 4 or len(flat) > 1 or not min(long) < min(flat) < max(long):
                return False
        return all(self.turns_left(a, b[0]) != self.turns_left(a, b[1]) for a, b in pairs)

    def after_crossing(self, line: Line, ends: tuple[int, int]) -> Line | None:
        centres = frozenset(ends) if line.centres is None else line.centres & frozenset(ends)
        fits = bool(centres) if self.most is None else line.crossings < self.most
        return Line(line.ends, line.crossings + 1, centres) if fits else None

    def offer(self, ends: tuple[int, int]) -> None:
        (ax, top), (bx, bottom) = (self.points[end] for end in ends)
        columns = range(int(min(ax, bx)), int(max(ax, bx)) + 1)
        cells = [(column, strip) for column in columns for strip in range(top, max(bottom, top + 1))]
        line, changed = Line(ends), {}
        for index in {index for cell in cells for index in self.cells[cell]}:
            other = self.lines[index]
            if self.crosses(ends, other.ends):
                own, crossed = self.after_crossing(line, other.ends), self.after_crossing(other, ends)
                if own is None or crossed is None:
                    return
                line, changed[index] = own, crossed
        for index, crossed in changed.items():
            self.lines[index] = crossed
        for cell in cells:
            self.cells[cell].append(len(self.lines))
        self.lines.append(line)


def near_pairs(points: list[Point], spans: range) -> Iterator[tuple[int, int]]:
    """The points must be sorted. Two on one layer are a pair only if they follow each other."""
    for left, (x, layer) in enumerate(points):
        for right in range(left + 1, len(points)):
            other_x, other_layer = points[right]
            if other_x > x + 1.6:
                break
            if layer != other_layer and abs(layer - other_layer) in spans:
                yield (left, right) if layer < other_layer else (right, left)
    for layer in {layer for _, layer in points} if 0 in spans else ():
        yield from pairwise(vertex for vertex, point in enumerate(points) if point[1] == layer)


def scattered(
    layers: int, count: int, rng: random.Random, *, spans: range, share: float, most: int | None = None
) -> Edges:
    """A random drawing: of the pairs of near points, this share is tried, in random order."""
    points = sorted((vertex // layers + 1.5 * rng.random(), vertex % layers) for vertex in range(count))
    pairs = [pair for pair in near_pairs(points, spans) if rng.random() < share]
    rng.shuffle(pairs)
    canvas = Canvas(points, most)
    for pair in pairs:
        canvas.offer(pair)
    return [line.ends for line in canvas.lines]


def gates(layers: int, count: int, rng: random.Random) -> Edges:
    """A circuit of levels. Each gate tries to read two near gates of the level above, or now and then of the next."""
    points = [(vertex // layers + rng.random(), vertex % layers) for vertex in range(count)]
    canvas = Canvas(points, None)
    for gate in range(count):
        for shift in rng.sample([-1, 0, 1], 2):
            rise = 2 if rng.random() < 0.1 else 1
            source = gate - rise + shift * layers
            if gate % layers >= rise and 0 <= source < count:
                canvas.offer((source, gate))
    return [line.ends for line in canvas.lines]
