"""Compares the product with the textbook SAT encoding of fan-planar drawings with flat and long edges."""

import json
import time
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from itertools import combinations, count, permutations, product
from pathlib import Path
from statistics import geometric_mean

from .process import BenchmarkError, Product
from .report import Journal, Row, settings, table

# Smaller graphs time only the start of the process, and the encoding stalls on larger ones.
VERTICES = range(25, 37)
PATIENCE_SECONDS = 20.0
CONFLICTS_PER_LOOK = 2000

Edge = tuple[str, str]
Item = str | Edge


class Formula:
    """Every layer has a total order of all vertices and edges, with transitivity written out."""

    def __init__(self, vertices: Sequence[str], edges: Sequence[Edge], height: int) -> None:
        self.vertices, self.edges, self.layers = vertices, edges, range(height)
        self.items: list[Item] = [*vertices, *edges]
        self.place = {item: place for place, item in enumerate(self.items)}
        self.number: dict[Hashable, int] = defaultdict(count(1).__next__)

    def lies(self, vertex: str, layer: int) -> int:
        return self.number["lies", vertex, layer]

    def precedes(self, layer: int, one: Item, other: Item) -> int:
        if self.place[one] > self.place[other]:
            return -self.precedes(layer, other, one)
        return self.number["precedes", layer, one, other]

    def descends(self, upper: str, lower: str, strip: int) -> int:
        """The edge passes the strip below that layer, from its first end down to its second."""
        return self.number["descends", upper, lower, strip]

    def fan(self, unless: list[int], crossed: Edge, from_left: str, from_right: str) -> Iterator[list[int]]:
        if {from_left, from_right} & {*crossed}:
            yield unless
        else:
            yield [
                *unless,
                self.number["centre", crossed, from_left, 0],
                self.number["centre", crossed, from_right, 1],
            ]

    def places(self) -> Iterator[list[int]]:
        for vertex in self.vertices:
            yield [self.lies(vertex, layer) for layer in self.layers]
            yield from (
                [-self.lies(vertex, i), -self.lies(vertex, j)] for i, j in combinations(self.layers, 2)
            )
        for layer, (a, b, c) in product(self.layers, combinations(self.items, 3)):
            circle = [self.precedes(layer, a, b), self.precedes(layer, b, c), self.precedes(layer, c, a)]
            yield from (circle, [-literal for literal in circle])

    def courses(self) -> Iterator[list[int]]:
        for edge in self.edges:
            for end, far in permutations(edge):
                for i, j in combinations(self.layers, 2):
                    ends = [-self.lies(end, i), -self.lies(far, j)]
                    yield from ([*ends, self.descends(end, far, strip)] for strip in range(i, j))
                strangers = [
                    item for item in self.items if end not in (item if isinstance(item, tuple) else [item])
                ]
                for layer, item in product(self.layers, strangers):
                    slanted = [-self.lies(end, layer), self.lies(far, layer)]
                    one, other = self.precedes(layer, end, item), self.precedes(layer, edge, item)
                    yield from ([*slanted, one, -other], [*slanted, -one, other])
                    if item == far:
                        continue
                    flat = [-self.lies(end, layer), -self.lies(far, layer)]
                    covered = [*flat, -one, -self.precedes(layer, item, far)]
                    if isinstance(item, str):
                        yield [*covered, -self.lies(item, layer)]
                        continue
                    for upper, lower in permutations(item) if 0 < layer < self.layers[-1] else ():
                        unless = [*covered, *(-self.descends(upper, lower, s) for s in (layer - 1, layer))]
                        yield from self.fan(unless, edge, upper, lower)
                        yield from self.fan(unless, item, end, far)

    def crossings(self) -> Iterator[list[int]]:
        for (left, right), strip in product(permutations(self.edges, 2), self.layers[:-1]):
            swap = [-self.precedes(strip, left, right), self.precedes(strip + 1, left, right)]
            for (a, b), (c, d) in product(permutations(left), permutations(right)):
                unless = [*swap, -self.descends(a, b, strip), -self.descends(c, d, strip)]
                yield from self.fan(unless, right, a, b)
                yield from self.fan(unless, left, d, c)
        for edge in self.edges:
            centres = [
                self.number["centre", edge, vertex, side] for vertex in self.vertices for side in (0, 1)
            ]
            yield from ([-one, -other] for one, other in combinations(centres, 2))


def least_height(vertices: Sequence[str], edges: Sequence[Edge]) -> tuple[int | None, float]:
    """Returns the least height, or `None` if the solver takes too long, and the seconds spent in the solver."""
    from pysat.solvers import Cadical195

    seconds = 0.0
    for height in range(1, len(vertices) + 1):
        formula, answer = Formula(vertices, edges, height), None
        with Cadical195() as solver:
            for clauses in formula.places(), formula.courses(), formula.crossings():
                solver.append_formula(clauses)
            while answer is None and seconds < PATIENCE_SECONDS:
                start = time.perf_counter()
                solver.conf_budget(CONFLICTS_PER_LOOK)
                answer = solver.solve_limited()
                seconds += time.perf_counter() - start
        if answer is not False:
            return height if answer else None, seconds
    return None, seconds


def measure(program: Product, files: Sequence[Path], journal: Journal, sizes: range = VERTICES) -> None:
    for file in (file for file in files if not journal.has(str(file))):
        graph = json.loads(program.run("convert", file, "--to", "json").checked().output)
        if graph["directed"] or len(graph["nodes"]) not in sizes:
            continue
        pairs = {frozenset((str(edge["source"]), str(edge["target"]))) for edge in graph["edges"]}
        edges = sorted((min(pair), max(pair)) for pair in pairs if len(pair) == 2)
        height, seconds = least_height([str(node["id"]) for node in graph["nodes"]], edges)
        if height is None:
            continue
        ours = program.run(
            "height", file, "--time-limit", str(PATIENCE_SECONDS), limit=PATIENCE_SECONDS
        ).checked()
        if ours.output.split()[-1] != str(height):
            raise BenchmarkError(f"{file}: the textbook encoding gives {height}, and fanplanar {ours.output}")
        journal.add(str(file), {"seconds": ours.seconds, "textbook": seconds, "outcome": f"{height} layers"})


def tables(rows: Sequence[Row]) -> dict[str, str]:
    ratios = [row["textbook"] / row["seconds"] for row in rows]
    cells = [len(rows), *(f"{value:.1f}" for value in (geometric_mean(ratios), min(ratios), max(ratios)))]
    header = ["Graphs that it settles", "Times slower than fanplanar: geometric mean", "Least", "Most"]
    return {"textbook": f"{table(header, [cells])}\n\n{settings(rows)}"}
