"""The geometry of a picture. Lengths are in points, y grows downward, and `x`, `y` is the centre of a box."""

from __future__ import annotations

import json
from dataclasses import dataclass
from typing import Any

from ._graph import Vertex


@dataclass(frozen=True)
class PlacedLabel:
    """The box of a label."""

    x: float
    y: float
    width: float
    height: float


@dataclass(frozen=True)
class PlacedVertex:
    """The box round a vertex. `added` says that it belongs to a stegosaurus, and not to the given graph."""

    id: Vertex
    x: float
    y: float
    width: float
    height: float
    outside_label: PlacedLabel | None = None
    invisible: bool = False
    added: bool = False


@dataclass(frozen=True)
class PlacedEdge:
    """An edge. `points` are the 3k+1 controls of k cubic Bézier pieces, from its source to its target."""

    source: Vertex
    target: Vertex
    points: list[tuple[float, float]]
    label: PlacedLabel | None = None
    source_label: PlacedLabel | None = None
    target_label: PlacedLabel | None = None
    outside_label: PlacedLabel | None = None
    misfit: bool = False
    invisible: bool = False
    added: bool = False


@dataclass(frozen=True)
class PlacedCluster:
    """The box of a cluster, with its title as `label`."""

    id: str
    x: float
    y: float
    width: float
    height: float
    label: PlacedLabel | None = None
    invisible: bool = False


@dataclass(frozen=True)
class Layout:
    """Where everything lies in the picture. Vertices and edges are in the order of the graph, and `label` is its title."""

    width: float
    height: float
    vertices: list[PlacedVertex]
    edges: list[PlacedEdge]
    clusters: list[PlacedCluster]
    label: PlacedLabel | None = None


def parsed(text: bytes, vertices: list[Vertex]) -> Layout:
    """Returns the layout that the format `layout` holds, with the user's `vertices` in place of their ids."""
    whole = json.loads(text, parse_int=float)
    own = dict(zip((row["id"] for row in whole["vertices"]), vertices, strict=False))

    def fields(row: dict[str, Any], *ends: str) -> dict[str, Any]:
        labels = {name: PlacedLabel(**box) for name, box in row.items() if name.endswith("label")}
        return row | labels | {name: own.get(row[name], row[name]) for name in ends}

    def edge(row: dict[str, Any]) -> PlacedEdge:
        return PlacedEdge(**fields(row | {"points": [(x, y) for x, y in row["points"]]}, "source", "target"))

    return Layout(
        whole["width"],
        whole["height"],
        [PlacedVertex(**fields(row, "id")) for row in whole["vertices"]],
        [edge(row) for row in whole["edges"]],
        [PlacedCluster(**fields(row)) for row in whole["clusters"]],
        fields(whole).get("label"),
    )
