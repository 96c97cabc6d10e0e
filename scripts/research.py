#!/usr/bin/env python3
"""Reproduces the tables and pictures of docs/guide/research.md. It needs nauty and the Python package."""

import argparse
import math
import shutil
import subprocess
from collections import defaultdict
from collections.abc import Callable, Iterable
from pathlib import Path
from xml.etree import ElementTree

import fanplanar

# The class, the style, and the greatest pathwidth on h layers that is in question.
QUESTIONS: list[tuple[str, str, str, Callable[[int], int]]] = [
    ("fan-planar", "upright", "2h − 2", lambda h: 2 * h - 2),
    ("1-planar", "upright", "3h/2", lambda h: 3 * h // 2),
    ("1-planar", "short", "3h/2", lambda h: 3 * h // 2),
    ("1-planar", "unconstrained", "3h/2", lambda h: 3 * h // 2),
]
HEIGHTS = [2, 3, 4]
PICTURED_HEIGHT = 3
BATCH = 100
COLUMNS = 6
SVG = "http://www.w3.org/2000/svg"


def nauty(program: str, *words: object) -> list[str]:
    return [shutil.which(f"nauty-{program}") or program, "-q", *map(str, words)]


def print_table(header: list[str], rows: Iterable[Iterable[object]]) -> None:
    print("| " + " | ".join(header) + " |\n" + "|---" * len(header) + "|")
    for row in rows:
        print("| " + " | ".join(map(str, row)) + " |", flush=True)
    print()


def as_code(line: str) -> str:
    """In a table of Markdown. graph6 uses both the backtick and the bar."""
    ticks = "`" * (line.count("`") + 1)
    padding = " " * ("`" in line)
    return ticks + padding + line.replace("|", "\\|") + padding + ticks


def minimal_trees(most: int, folder: Path) -> None:
    generators = [fanplanar.Command(nauty("gentreeg", count)) for count in range(1, most + 1)]
    summary = fanplanar.sweep(generators, layers=2, style="proper", minimal=True)
    rows = []
    for count in range(10, most + 1):
        yes, no, minimal = (summary.counts[count, answer] for answer in ("yes", "no", "minimal"))
        rows.append([count, *(f"{number:,}" for number in (yes + no + minimal, no + minimal, minimal))])
    print_table(["Vertices", "Trees", "With no drawing", "Minimal"], rows)

    # The sweep used the two-layer engine. The SAT engine must agree.
    codes = [code for code, _ in summary.graphs]
    again = fanplanar.sweep("\n".join(codes).encode(), layers=2, style="proper", minimal=True, engine="sat")
    if again.graphs != summary.graphs or summary.totals["unknown"]:
        raise SystemExit("the two engines disagree")

    (folder / "minimal-trees.s6").write_text("".join(f"{code}\n" for code in codes))
    (folder / "minimal-trees.svg").write_bytes(sheet([picture_of_tree(code) for code in codes]))


def picture_of_tree(code: str) -> bytes:
    """It hangs from its centre, which gentreeg numbers first."""
    edges = fanplanar.draw(code.encode()).to_dict()["drawing"]["edges"]
    pairs = (sorted([int(edge["source"]), int(edge["target"])]) for edge in edges)
    lines = "".join(f"{parent} -> {child};" for parent, child in pairs)
    dot = f"digraph {{ node [shape=point]; edge [dir=none]; {lines} }}"
    return fanplanar.draw(dot.encode(), class_="planar", style="proper", time_limit=None).to_bytes("svg")


def sheet(pictures: list[bytes]) -> bytes:
    """One SVG with the pictures in a numbered grid, all at one scale."""
    ElementTree.register_namespace("", SVG)
    cells = [ElementTree.fromstring(picture) for picture in pictures]
    width, height = (
        max((float(cell.attrib[side]) for cell in cells), default=0) for side in ("width", "height")
    )
    size = f"{min(len(cells), COLUMNS) * width:g} {math.ceil(len(cells) / COLUMNS) * height:g}"
    page = ElementTree.Element(f"{{{SVG}}}svg", viewBox=f"0 0 {size}", width="900")
    ElementTree.SubElement(page, "rect", width="100%", height="100%", fill="white")
    for index, cell in enumerate(cells):
        x, y = index % COLUMNS * width, index // COLUMNS * height
        cell.attrib.update(x=f"{x:g}", y=f"{y:g}")
        page.append(cell)
        style = f"font: {width / 12:.0f}px sans-serif"
        ElementTree.SubElement(
            page, "text", x=f"{x + 4:g}", y=f"{y + width / 9:.0f}", style=style
        ).text = str(index + 1)
    picture: bytes = ElementTree.tostring(page)
    return picture


def by_pathwidth(most: int) -> dict[int, list[bytes]]:
    """The connected graphs, the smallest first."""
    groups = defaultdict(list)
    for count in range(1, most + 1):
        for code in subprocess.run(
            nauty("geng", "-c", count), capture_output=True, check=True
        ).stdout.split():
            width = fanplanar.pathwidth(code, from_="graph6").exact
            if width is None:
                raise SystemExit(f"the pathwidth of {code!r} is not settled")
            groups[width].append(code)
    return groups


def widest(groups: dict[int, list[bytes]], class_: str, style: str, layers: int) -> tuple[int, str]:
    """The greatest pathwidth of a graph that has a drawing, and a smallest such graph. All wider ones are refuted."""
    for width in sorted(groups, reverse=True):
        for start in range(0, len(groups[width]), BATCH):
            batch = b"\n".join(groups[width][start : start + BATCH])
            found = fanplanar.sweep(batch, class_=class_, style=style, layers=layers, only=["yes", "unknown"])
            for code, answer in found.graphs:
                if answer == "unknown":
                    raise SystemExit(f"{code} is not settled")
                return width, code
    raise SystemExit("no graph has a drawing")


def picture_of_graph(code: str, class_: str, style: str) -> bytes:
    result = fanplanar.draw(
        code.encode(), class_=class_, style=style, layers=PICTURED_HEIGHT, time_limit=None
    )
    return result.to_bytes("svg")


def pathwidth_questions(most: int, folder: Path) -> None:
    groups = by_pathwidth(most)
    print(f"{sum(map(len, groups.values())):,} connected graphs have up to {most} vertices.\n")
    rows, pictures, counterexamples = [], [], 0
    for class_, style, formula, bound in QUESTIONS:
        cells = []
        for layers in HEIGHTS:
            width, code = widest(groups, class_, style, layers)
            is_beyond = width > bound(layers)
            cells.append(f"{f'**{width}**' if is_beyond else width} of {bound(layers)}, {as_code(code)}")
            counterexamples += is_beyond
            if layers == PICTURED_HEIGHT:
                pictures.append(picture_of_graph(code, class_, style))
        rows.append([class_, style, formula, *cells])
    print_table(["Class", "Style", "Bound", *(f"h = {layers}" for layers in HEIGHTS)], rows)
    print(f"Cases beyond their bound: {counterexamples}.")
    (folder / "widest.svg").write_bytes(sheet(pictures))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path, help="where the pictures go")
    parser.add_argument("--trees", type=int, default=20, metavar="N", help="the most vertices of a tree (20)")
    parser.add_argument("--graphs", type=int, default=8, metavar="N", help="the most vertices of a graph (8)")
    args = parser.parse_args()
    args.folder.mkdir(parents=True, exist_ok=True)
    if args.trees:
        minimal_trees(args.trees, args.folder)
    if args.graphs:
        pathwidth_questions(args.graphs, args.folder)


if __name__ == "__main__":
    main()
