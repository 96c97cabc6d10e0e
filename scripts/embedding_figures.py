#!/usr/bin/env python3
"""Draws the figures of docs/methods/embeddings.md."""

from collections.abc import Mapping, Sequence
from pathlib import Path

FOLDER = Path(__file__).resolve().parent.parent / "docs/methods"
INK, FAINT, FACE, LARGE, SMALL, FAULT = "#222", "#bbb", "#e6eef8", "#b45309", "#1d4ed8", "#dc2626"

Point = tuple[float, float]
Turn = tuple[str, int]
"""A node and its reach, which is even for a large turn."""

WORD = [("a", -1), ("x", 3), ("e", -2), ("b", 5), ("c", -4), ("d", 5)]
RAISED_WORD = [("d", 5), ("a", -1), ("x", 3), ("e", 0)]


def line(points: Sequence[Point], colour: str = INK, width: float = 1.5, fill: str = "none") -> str:
    path = " ".join(f"{x:g},{y:g}" for x, y in points)
    return f'<polyline points="{path}" fill="{fill}" stroke="{colour}" stroke-width="{width}"/>'


def text(at: Point, words: str, colour: str = INK, anchor: str = "middle") -> str:
    return f'<text x="{at[0]:g}" y="{at[1] + 4.5:g}" fill="{colour}" text-anchor="{anchor}">{words}</text>'


def disc(at: Point, radius: float, colour: str, fill: str) -> str:
    return f'<circle cx="{at[0]:g}" cy="{at[1]:g}" r="{radius}" fill="{fill}" stroke="{colour}" stroke-width="2"/>'


def y_of(level: float) -> float:
    return 30 + 28 * level


def layers(width: float) -> list[str]:
    marks = [text((50, y_of(level)), f"level {level}", "#777", "end") for level in range(7)]
    return marks + [line([(58, y_of(level)), (width, y_of(level))], FAINT, 1) for level in (0, 2, 4, 6)]


def graph(at: Mapping[str, Point], colours: Mapping[str, str], caption: str) -> list[str]:
    marks = [line([at[node] for node in "abcda"], fill=FACE), line([at[node] for node in "exf"])]
    for node in "abcdef":
        marks += [disc(at[node], 10, colours.get(node, INK), "white"), text(at[node], node)]
    colour, (x, y) = colours.get("x", INK), at["x"]
    marks += [disc((x, y), 3, colour, colour), text((x - 8, y - 11), "x")]
    return [*marks, text(((at["b"][0] + at["d"][0]) / 2, 232), caption)]


def layered(level_of_e: int, x_of_e: float, caption: str) -> list[str]:
    places = {"a": (185, 0), "b": (95, 6), "c": (185, 4), "d": (275, 6), "f": (95, 4), "x": (140, 3)}
    places_with_e = {**places, "e": (x_of_e, level_of_e)}
    colours = {node: SMALL if reach % 2 else LARGE for node, reach in WORD}
    return graph({node: (x, y_of(level)) for node, (x, level) in places_with_e.items()}, colours, caption)


def zigzag(word: Sequence[Turn], left: float, marked: str, caption: str, colour: str = INK) -> list[str]:
    """The boundary unrolled. The two marked turns follow each other."""
    at = {node: (left + 40 * step, y_of(abs(reach))) for step, (node, reach) in enumerate(word)}
    marks = [line(list(at.values())), line([at[node] for node in marked], colour, 5)]
    for node, reach in word:
        (x, y), own = at[node], SMALL if reach % 2 else LARGE
        label = f"{node} {reach}".replace("-", "\N{MINUS SIGN}")
        marks += [disc((x, y), 4, own, own), text((x, y + (15 if reach > 0 else -15)), label, own)]
    return [*marks, text((left + 20 * (len(word) - 1), 232), caption)]


def save(name: str, width: int, marks: Sequence[str]) -> None:
    size = f'width="{width}" height="250" viewBox="0 0 {width} 250"'
    head = f'<svg xmlns="http://www.w3.org/2000/svg" {size} font-family="sans-serif" font-size="13">'
    page = [head, f'<rect width="{width}" height="250" fill="white"/>', *marks, "</svg>\n"]
    (FOLDER / name).write_text("\n".join(page), "utf-8")


def main() -> None:
    given = {"a": (600, 40), "b": (400, 60), "c": (470, 150), "d": (620, 185), "e": (520, 100)}
    given |= {"x": (500, 50), "f": (488, 20)}
    both = [*layered(2, 185, "on four layers"), *graph(given, {}, "the given embedding")]
    save("embedding-plan.svg", 660, [*layers(310), *both])
    without_first = [turn for turn in WORD if turn[0] not in "xe"]
    steps = [
        *zigzag(WORD, 85, "xe", "x and e are a kink"),
        *zigzag(without_first, 365, "bc", "b and c are a kink"),
        *zigzag([WORD[0], WORD[-1]], 570, "", "two small turns"),
    ]
    save("embedding-kinks.svg", 660, [*layers(645), *steps])
    # There the line from x to e meets the edge a-d.
    clash = disc((185 + 15 * 195 / 165, y_of(195 / 165)), 8, FAULT, "none")
    curl = zigzag(RAISED_WORD, 420, "ax", "a and x are a curl", FAULT)
    save("embedding-curl.svg", 660, [*layers(645), *layered(0, 243, "e on the top layer"), clash, *curl])


if __name__ == "__main__":
    main()
