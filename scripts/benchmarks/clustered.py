"""DOT files with nested clusters, shaped like the modules of a program."""

import random
from pathlib import Path

MODULE_SIZE = 8
MODULES_IN_A_PACKAGE = 5
# The share of vertices that are reached from another module, although their own could reach them.
STRAYS = 0.1


def write(size: int, file: Path, extra: float = 0.0, seed: int = 0) -> None:
    """A tree that points down, and `extra` more edges a vertex, most of them inside a module."""
    rng = random.Random(seed)

    def earlier(vertex: int) -> int:
        first = vertex - vertex % MODULE_SIZE
        return rng.randrange(first if first < vertex and rng.random() > STRAYS else 0, vertex)

    heads = [*range(1, size), *(rng.randrange(1, size) for _ in range(int(extra * size)))]
    lines = ["digraph {", *(f"{earlier(head)} -> {head}" for head in heads)]
    package_size = MODULE_SIZE * MODULES_IN_A_PACKAGE
    for package in range(0, size, package_size):
        lines.append(f"subgraph cluster_p{package} {{")
        for module in range(package, min(size, package + package_size), MODULE_SIZE):
            members = " ".join(map(str, range(module, min(size, module + MODULE_SIZE))))
            lines.append(f"subgraph cluster_m{module} {{ {members} }}")
        lines.append("}")
    file.write_text("\n".join([*lines, "}\n"]), "utf-8")
