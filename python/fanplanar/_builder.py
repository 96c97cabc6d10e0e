"""A graph that is built in code, with sizes, labels, shapes, ports and clusters."""

from __future__ import annotations

from collections.abc import Hashable, Iterable, Mapping
from dataclasses import dataclass, field, replace
from typing import Any, TypeAlias

from ._errors import InputError
from ._files import printable

Size: TypeAlias = tuple[float, float]
Port: TypeAlias = str | tuple[float, float]


@dataclass(frozen=True)
class VertexLook:
    label: str | None = None
    size: Size | None = None
    shape: str | None = None
    fields: list[tuple[str, str]] | None = None


@dataclass(frozen=True)
class EdgeLook:
    label: str | None = None
    label_size: Size | None = None
    source_port: Port | None = None
    target_port: Port | None = None


@dataclass(frozen=True)
class Cluster:
    vertices: list[Hashable] = field(default_factory=list)
    label: str | None = None


def _text(value: object) -> str | None:
    return None if value is None else printable(str(value))


def _pair(name: str, value: Any) -> tuple[float, float] | None:
    if value is None:
        return None
    try:
        first, second = map(float, () if isinstance(value, str) else value)
    except (TypeError, ValueError, OverflowError):
        raise InputError(f"{name} must be two numbers, not {value!r}") from None
    return first, second


def _port(name: str, value: Any) -> Port | None:
    return printable(value) if isinstance(value, str) else _pair(name, value)


class Graph:
    """A graph whose vertices and edges can have sizes, labels, shapes, ports and clusters.

    Every function takes it in the place of a networkx graph. Lengths are in points.

    >>> from fanplanar import draw
    >>> graph = Graph(directed=True)
    >>> graph.add_vertex("a", size=(80, 30), shape="box")
    >>> graph.add_edge("a", "b", label="next")
    >>> draw(graph).layout.vertices[0].width
    80.0
    """

    def __init__(self, *, directed: bool = False) -> None:
        self._directed = bool(directed)
        self._vertices: dict[Hashable, VertexLook] = {}
        self._edges: list[tuple[Hashable, Hashable, EdgeLook]] = []
        self._clusters: dict[str, Cluster] = {}

    def add_vertex(
        self,
        vertex: Hashable,
        *,
        label: object = None,
        size: Size | None = None,
        shape: str | None = None,
        fields: Mapping[str, object] | None = None,
    ) -> None:
        """Adds a vertex, or changes what is given here of one that exists.

        Args:
            vertex: Any hashable value.
            label: The text to show in place of the vertex's own.
            size: The width and the height, which are kept exactly. By default the vertex fits its text.
            shape: "rounded", which is the default, or a shape's name in Graphviz, such as "box" or "ellipse".
            fields: Divides the vertex into fields, in place of a label. Each key is a name for ports to use, and
                its value is the text of that field.
        """
        if label is not None and fields is not None:
            raise InputError(f"the vertex {vertex!r} can have a label or fields, but not both")
        if fields is not None and not isinstance(fields, Mapping):
            raise InputError(f"fields must map names to texts, not {fields!r}")
        stated: dict[str, Any] = {"size": _pair("size", size), "shape": _text(shape)}
        changes = {name: value for name, value in stated.items() if value is not None}
        if label is not None or fields is not None:
            pairs = [(printable(str(name)), printable(str(text))) for name, text in (fields or {}).items()]
            changes |= {"label": _text(label), "fields": None if fields is None else pairs}
        try:
            self._vertices[vertex] = replace(self._vertices.get(vertex, VertexLook()), **changes)
        except TypeError:
            raise InputError(f"the vertex {vertex!r} is not hashable") from None

    def add_edge(
        self,
        source: Hashable,
        target: Hashable,
        *,
        label: object = None,
        label_size: Size | None = None,
        source_port: Port | None = None,
        target_port: Port | None = None,
    ) -> None:
        """Adds an edge, and those of its ends that are new.

        Args:
            label: The text beside the edge.
            label_size: The width and the height to keep free for the label, with or without a text.
            source_port: Where the edge leaves its source. A string names a field, a point of the compass such as "s",
                or both, as in "out:s". A pair is a point on the border, as shares of the width and the height from
                the upper left corner: (0.25, 1) is on the bottom, a quarter of the way along.
            target_port: The same for the target.
        """
        ports = _port("source_port", source_port), _port("target_port", target_port)
        look = EdgeLook(_text(label), _pair("label_size", label_size), *ports)
        self.add_vertex(source)
        self.add_vertex(target)
        self._edges.append((source, target, look))

    def add_cluster(self, id: str, vertices: Iterable[Hashable], *, label: object = None) -> None:
        """Puts a box round these vertices, and adds those that are new.

        An inner cluster is one whose vertices all belong to the outer.
        """
        name, members = printable(str(id)), list(vertices)
        if name in self._clusters:
            raise InputError(f"there is a cluster {name!r} already")
        for vertex in members:
            self.add_vertex(vertex)
        self._clusters[name] = Cluster(members, _text(label))

    def __repr__(self) -> str:
        return f"<Graph with {len(self._vertices)} vertices and {len(self._edges)} edges>"
