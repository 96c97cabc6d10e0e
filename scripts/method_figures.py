#!/usr/bin/env python3
"""Draws the figures of two-layers.md and trees.md in docs/methods."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import pairwise
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "docs/methods"
INK, FAINT, RUNG, JOINT = "#1e293b", "#94a3b8", "#cbd5e1", "#15803d"
BLUE, ORANGE = "#1d4ed8", "#c2410c"
UPPER, LOWER = 50, 130

Point = tuple[float, float]


@dataclass
class Figure:
    width: int
    height: int
    shapes: list[str] = field(default_factory=list)

    def line(self, start: Point, end: Point, colour: str, width: float = 1.8) -> None:
        path = f"M{start[0]:g} {start[1]:g}L{end[0]:g} {end[1]:g}"
        self.shapes.append(f'<path d="{path}" stroke="{colour}" stroke-width="{width}"/>')

    def text(self, at: Point, words: str, colour: str = INK) -> None:
        self.shapes.append(f'<text x="{at[0]:g}" y="{at[1] + 4.5:g}" fill="{colour}">{words}</text>')

    def rungs(self, xs: Iterable[float]) -> None:
        for x in xs:
            self.line((x, UPPER - 22), (x, LOWER + 22), RUNG, 9)

    def graph(self, points: dict[str, Point], edges: dict[str, str]) -> None:
        """Names have one letter, and `edges` lists pairs of them for each colour. Digits are leaves."""
        for colour, pairs in edges.items():
            for start, end in ((pair[0], pair[1]) for pair in pairs.split()):
                self.line(points[start], points[end], colour)
        for name, (x, y) in points.items():
            radius, colour = (9, FAINT) if name.isdigit() else (10, INK)
            self.shapes.append(f'<circle cx="{x:g}" cy="{y:g}" r="{radius}" fill="#fff" stroke="{colour}"/>')
            self.text((x, y), name)

    def save(self, name: str) -> None:
        size = f'width="{self.width}" height="{self.height}"'
        font = 'font-family="DejaVu Sans,Verdana,Arial,sans-serif" font-size="13" text-anchor="middle"'
        start = f'<svg xmlns="http://www.w3.org/2000/svg" {size} {font}>\n<rect {size} fill="#fff"/>'
        (FOLDER / name).write_text("\n".join([start, *self.shapes, "</svg>\n"]))


def rows(upper: str, lower: str, left: float, step: float) -> dict[str, Point]:
    """A column for each character; blanks stay empty."""
    named = (
        (name, column, y) for row, y in [(upper, UPPER), (lower, LOWER)] for column, name in enumerate(row)
    )
    return {name: (left + column * step, y) for name, column, y in named if name != " "}


def steps() -> Figure:
    figure = Figure(860, 190)
    panels = [
        ("pivot at a", "  a  ", "b1 2d", "a1 a2 ad", "ba"),
        ("fans at a and c", "a   c", "b1j2d", "ad a1 aj", "bc jc 2c"),
        ("fans at d and b", "a1j2c", "b   d", "ad jd 2d", "bc b1 bj"),
        ("fans at a and b", "a 2 c", "b 1 d", "ad a1", "bc b2"),
        ("fans at d and c", "a 2 c", "b 1 d", "ad 2d", "bc 1c"),
    ]
    for at, (title, upper, lower, falling, rising) in enumerate(panels):
        left = 30 + 172 * at
        if at == 0:
            for x in left, left + 112:
                figure.line((left + 56, UPPER), (x, LOWER), RUNG, 9)
        else:
            figure.rungs([left, left + 112])
        edges = {BLUE: falling, ORANGE: rising} if at else {INK: f"{falling} {rising}"}
        figure.graph(rows(upper, lower, left, 28), edges)
        figure.text((left + 56, 172), title)
    return figure


def links() -> Figure:
    figure = Figure(860, 190)
    panels = [
        ("by a rung: a, d, c, b", "w   t   b   d", "cd", INK),
        ("by a joint: a, j, c, b", "w   t   b j d", "aj jc", JOINT),
    ]
    for at, (title, lower, link, colour) in enumerate(panels):
        left = 50 + 430 * at
        figure.rungs(left + 108 * column for column in range(4))
        points = rows("v   u   a   c", lower, left, 27)
        figure.graph(points, {BLUE: "vt ta ad", ORANGE: "wu ub bc", colour: link})
        figure.text((left + 162, 172), f"linked {title}")
    return figure


def example() -> Figure:
    figure = Figure(760, 230)
    grid = {"1abcdef": (0, 0), "2pqr": (3, 2)}
    points: dict[str, Point] = {
        name: (x + at, y) for names, (x, y) in grid.items() for at, name in enumerate(names)
    }
    points |= {"h": (7, 1), "3": (6.7, 2.6), "4": (7.3, 2.6), "k": (8.5, 0.2), "5": (8.5, -0.5)}
    points |= {"x": (8.5, 1.2), "y": (8.5, 1.8), "z": (8.5, 2.4), "j": (10, 1.2), "n": (10, 0.2)}
    points |= {"m": (11, 0.7), "6": (12, 0.3), "7": (12, 1.1)}
    pairs = ["".join(line.split()) for line in (FOLDER / "two-layers/example.txt").read_text().splitlines()]
    edges = dict.fromkeys([FAINT, JOINT, INK], "")
    for pair in pairs:
        is_at_twin = set(pair) & set("xyz")
        edges[FAINT if pair[1].isdigit() else JOINT if is_at_twin else INK] += f" {pair}"
    figure.graph({name: (30 + 58 * x, 55 + 58 * y) for name, (x, y) in points.items()}, edges)
    return figure


def sweep(has_leaves: bool) -> Figure:
    """The rungs of the example, with the trimmed graph or the whole."""
    figure = Figure(940, 190)
    columns = [0, 4, 8, 12, 16, 20, 26, 32, 40]
    upper = "a     2 c   q   e      h        j 5 67  n"
    lower = "  1 b   p   d   r   f 3 4  xyz  k       m"
    if not has_leaves:
        upper, lower = ("".join(" " if c in "1234567yz" else c for c in row) for row in (upper, lower))
    left, step = 30, 22
    points = rows(upper, lower, left, step)
    for number, column in enumerate(columns, 1):
        x = left + step * column
        if column in (20, 26):
            figure.line(points["h"], (x, LOWER), RUNG, 9)
            figure.line((x, LOWER), (x, LOWER + 22), RUNG, 9)
        else:
            figure.rungs([x])
        figure.text((x, 172), f"R{number}")
    edges = {BLUE: "ab bc cd de ef jm", ORANGE: "pq qr rh hk kn", INK: "hf jk nm", JOINT: "hx xj"}
    if has_leaves:
        edges |= {JOINT: "hx hy hz xj yj zj", FAINT: "a1 p2 h3 h4 k5 m6 m7"}
    figure.graph(points, edges)
    return figure


def swaps() -> Figure:
    figure = Figure(860, 250)
    layers = [30, 80, 130, 180]

    def box(parent: Point, x: float, first: int, last: int) -> None:
        """A subtree from the layer of its root to another."""
        top, bottom = sorted([layers[first], layers[last]])
        figure.line(parent, (x, layers[first]), FAINT)
        place = f'x="{x - 14}" y="{top}" width="28" height="{bottom - top}"'
        figure.shapes.append(f'<rect {place} rx="4" fill="{RUNG}" stroke="{FAINT}"/>')

    for y in layers:
        for left, right in (15, 415), (445, 845):
            figure.line((left, y), (right, y), "#e2e8f0", 1)

    points: dict[str, Point] = {"u": (40, 30), "r": (40, 180), "c": (115, 180), "v": (290, 180)}
    points |= {"y": (335, 30), "w": (390, 180)}
    bends: dict[str, list[Point]] = {"uv": [(140, 80), (140, 130)], "cy": [(300, 130), (300, 80)]}
    box(points["r"], 75, 2, 1)
    box(points["c"], 190, 2, 0)
    box(points["v"], 245, 2, 0)
    for (pair, inner), colour in zip(bends.items(), [BLUE, ORANGE], strict=True):
        for start, end in pairwise([points[pair[0]], *inner, points[pair[1]]]):
            figure.line(start, end, colour)
    figure.graph(points, {BLUE: "vw", ORANGE: "rc", INK: "ur"})
    figure.text((215, 225), "with long edges: one swap for c")

    points = {"u": (470, 30), "r": (470, 80), "t": (530, 80), "c": (600, 30), "m": (650, 80)}
    points |= {"v": (730, 30), "y": (775, 80), "w": (825, 30)}
    box(points["r"], 495, 2, 3)
    box(points["c"], 590, 1, 3)
    box(points["m"], 650, 2, 3)
    box(points["v"], 715, 1, 3)
    figure.graph(points, {BLUE: "um mv vw", ORANGE: "rt tc cy", INK: "ur"})
    figure.text((645, 225), "without: two swaps for c")
    return figure


def main() -> None:
    swaps().save("trees-swaps.svg")
    steps().save("two-layers/steps.svg")
    links().save("two-layers/links.svg")
    example().save("two-layers/example.svg")
    sweep(has_leaves=False).save("two-layers/sweep.svg")
    sweep(has_leaves=True).save("two-layers/drawing.svg")


if __name__ == "__main__":
    main()
