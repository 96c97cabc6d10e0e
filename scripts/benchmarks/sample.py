"""Draws a held-out sample: graphs like those of a given list, but not on it."""

import json
import random
import sys
from collections.abc import Sequence
from pathlib import Path

from .graph_tables import groups
from .process import Product
from .report import Row


def describe(product: Product, files: Sequence[Path]) -> list[Row]:
    """Returns the direction and the size of each graph. Files that hold no graph are left out."""
    rows = []
    for file in files:
        converted = product.run("convert", file, "--to", "json")
        if converted.code == 0:
            graph = json.loads(converted.output)
            rows.append({"file": file, "directed": graph["directed"], "vertices": len(graph["nodes"])})
    return rows


def held_out(product: Product, files: Sequence[Path], used: Sequence[Path], seed: int) -> list[Path]:
    """Picks as many of `files` for each row of the tables as `used` has there, but none that is in `used`."""
    unused = [file for file in files if file not in used and file.suffix in {own.suffix for own in used}]
    offered = groups(describe(product, unused), with_totals=False)
    rng, picked = random.Random(seed), []
    for name, wanted in groups(describe(product, used), with_totals=False).items():
        candidates = [row["file"] for row in offered.get(name, [])]
        if len(candidates) < len(wanted):
            print(f"{name}: {len(wanted)} are wanted, but {len(candidates)} are left", file=sys.stderr)
        picked += sorted(rng.sample(candidates, min(len(wanted), len(candidates))))
    return picked
