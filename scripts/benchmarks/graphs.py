"""Draws each given graph with dot, and with the product under three time limits."""

import json
import shutil
import tempfile
from collections.abc import Sequence
from pathlib import Path

from . import dot
from .process import BenchmarkError, Product, run
from .report import Journal, Row

HASTY_LIMIT = 0.1
BRIEF_LIMIT = 1.0


def listed(listing: Path | None, root: Path | None) -> list[Path]:
    """Returns the paths that the lines of `listing` name. They start in `root`, or else beside the list."""
    if listing is None:
        return []
    names = filter(None, map(str.strip, listing.read_text("utf-8-sig").splitlines()))
    return [(root or listing.parent) / name for name in names]


def find(paths: Sequence[Path]) -> list[Path]:
    """Returns each given file, and each file in a given folder, once."""
    files: list[Path] = []
    for path in paths:
        if not path.exists():
            raise BenchmarkError(f"there is no {path}")
        inside = sorted(path.rglob("[!.]*")) if path.is_dir() else [path]
        files.extend(file for file in inside if file.is_file())
    if not files:
        raise BenchmarkError("no graphs: name files or folders, or give --list")
    return list(dict.fromkeys(files))


def setting(product: Product) -> str:
    if shutil.which("dot") is None:
        raise BenchmarkError("there is no dot on the path; install Graphviz")
    version = run(["dot", "-V"]).checked().message.split("version")[-1].split()[0]
    return f"{product.setting()}, Graphviz {version}"


def draw(product: Product, file: Path, limit: float, folder: Path) -> Row:
    picture, saved = folder / "picture.svg", folder / "result.json"
    picture.unlink(missing_ok=True)
    flags = "--time-limit", str(limit), "-o", picture, "-o", saved
    drawn = product.run("draw", file, *flags, limit=limit).checked()
    result = json.loads(saved.read_text("utf-8"))
    if result["drawing"] is None or not picture.exists():
        raise BenchmarkError("draw gave no picture")
    return {
        "limit": limit,
        **drawn.costs(),
        "outcome": drawn.message,
        "misfits": sum("misfit" in edge for edge in result["drawing"]["edges"]),
        **{key: result[key] for key in ("status", "height", "lower_bound", "crossings")},
    }


def measure_one(product: Product, file: Path, limit: float, folder: Path) -> Row:
    graph = json.loads(product.run("convert", file, "--to", "json").checked().output)
    return {
        "directed": graph["directed"],
        "vertices": len(graph["nodes"]),
        "edges": len(graph["edges"]),
        "dot": dot.measure(product, graph, folder),
        "hasty": draw(product, file, HASTY_LIMIT, folder),
        "brief": draw(product, file, BRIEF_LIMIT, folder),
        **draw(product, file, limit, folder),
    }


def measure(product: Product, files: Sequence[Path], limit: float, journal: Journal) -> None:
    with tempfile.TemporaryDirectory() as folder:
        for file in (file for file in files if not journal.has(str(file))):
            try:
                row = measure_one(product, file.absolute(), limit, Path(folder))
            except BenchmarkError as error:
                row = {"error": str(error)}
            journal.add(str(file), row)
