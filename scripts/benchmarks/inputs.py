"""Seeded graphs of any size, as edge lists with shuffled ids and lines."""

import random
from collections.abc import Callable
from pathlib import Path

Edges = list[tuple[int, int]]
Family = Callable[[int, random.Random], Edges]


def path(count: int, _: random.Random) -> Edges:
    return [(vertex - 1, vertex) for vertex in range(1, count)]


def cycle(count: int, rng: random.Random) -> Edges:
    return [*path(count, rng), (count - 1, 0)]


def star(count: int, _: random.Random) -> Edges:
    return [(0, vertex) for vertex in range(1, count)]


def strands(count: int, _: random.Random) -> Edges:
    """Four long legs, which must lie in pairs side by side."""
    return [(max(vertex - 4, 0), vertex) for vertex in range(1, count)]


def with_spider(edges: Edges, hub: int, count: int) -> Edges:
    """Hangs on `hub` a centre with five legs of two edges, which needs three layers."""
    legs = [(count + max(step - 5, 0), count + step) for step in range(1, 11)]
    return [*edges, (hub, count), *legs]


def failing_tree(count: int, rng: random.Random) -> Edges:
    """A spine with legs of one or two edges, and a spider at its end."""
    edges: Edges = []
    spine = 0
    while len(edges) < count - 16:
        for length in rng.randint(0, 2), 2:
            new = len(edges) + 1
            edges += [(spine, new), (new, new + 1)][:length]
        spine = len(edges)
    return with_spider(edges, spine, len(edges) + 1)


def failing_snake(count: int, _: random.Random) -> Edges:
    """A chain of crossed cells with all rungs, and a spider at its end."""
    last = count - 12 - count % 2
    edges = [(upper, upper + 1) for upper in range(0, last, 2)]
    edges += [(vertex, (vertex ^ 1) + 2) for vertex in range(last - 2)]
    return with_spider(edges, last - 1, last)


def tree(count: int, rng: random.Random) -> Edges:
    """Each vertex joins any one before it."""
    return [(rng.randrange(vertex), vertex) for vertex in range(1, count)]


def preferential_tree(count: int, rng: random.Random) -> Edges:
    """Each vertex joins one before it, chosen in proportion to its degree."""
    edges = [(0, 1)]
    for vertex in range(2, count):
        edges.append((rng.choice(rng.choice(edges)), vertex))
    return edges


def search_tree(count: int, rng: random.Random) -> Edges:
    """The shape of a binary search tree of shuffled keys: each vertex takes any free place."""
    edges: Edges = []
    places = [0, 0]
    for vertex in range(1, count):
        place = rng.randrange(len(places))
        edges.append((places[place], vertex))
        places[place] = vertex
        places.append(vertex)
    return edges


def uniform_tree(count: int, rng: random.Random) -> Edges:
    """Any labelled tree is as likely as any other, by the algorithm of Aldous (1990)."""
    return [(min(rng.randrange(count), vertex - 1), vertex) for vertex in range(1, count)]


def sparse(count: int, rng: random.Random) -> Edges:
    """A random tree and 30% more edges, which is about as dense as the Rome graphs."""
    extra = (rng.sample(range(count), 2) for _ in range(3 * count // 10))
    return [*tree(count, rng), *((a, b) for a, b in extra)]


def write(family: Family, count: int, seed: int, file: Path) -> None:
    rng = random.Random(seed)
    edges = family(count, rng)
    ids = list(range(max(map(max, edges)) + 1))
    rng.shuffle(ids)
    lines = [f"{ids[a]} {ids[b]}\n" for a, b in edges]
    rng.shuffle(lines)
    file.write_text("".join(lines))
