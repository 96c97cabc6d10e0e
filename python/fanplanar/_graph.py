"""From whatever the user calls a graph to the library's, and the user's vertex for each index."""

from __future__ import annotations

import json
import math
import operator
from collections.abc import Collection, Hashable, Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any, TypeAlias

from . import _files, _native
from ._builder import Graph
from ._errors import EmbeddingError, InputError, NotAGraphError, OptionError
from ._options import Parsing, given_of
from ._pins import with_pins

Vertex: TypeAlias = Any
"""Any hashable value."""
Edge: TypeAlias = tuple[Vertex, Vertex]
GraphLike: TypeAlias = _files.File | Graph | Iterable[Any]


@dataclass
class ConvertedGraph:
    native: _native.Graph
    vertices: list[Vertex]

    def applied(self, options: dict[str, Any]) -> dict[str, Any]:
        """The options, with this graph's ids for the vertices that they name."""
        if options.get("pins") is None:
            return options
        return with_pins(options, dict(zip(self.vertices, self.native.ids, strict=True)).__getitem__)


@dataclass
class _Elements:
    """Attributes are there only for those vertices and edges, by index, that have some."""

    directed: bool
    index: dict[Hashable, int] = field(default_factory=dict)
    edges: list[tuple[int, int]] = field(default_factory=list)
    vertex_data: dict[int, Mapping[str, Any]] = field(default_factory=dict)
    edge_data: dict[int, Mapping[str, Any]] = field(default_factory=dict)

    def add_vertex(self, vertex: Hashable) -> int:
        try:
            return self.index.setdefault(vertex, len(self.index))
        except TypeError:
            raise NotAGraphError(f"the vertex {vertex!r} is not hashable") from None

    def add_edge(self, source: Hashable, target: Hashable, data: object = None) -> None:
        if isinstance(data, Mapping) and data:
            self.edge_data[len(self.edges)] = data
        self.edges.append((self.add_vertex(source), self.add_vertex(target)))


def convert(graph: Any, options: dict[str, Any]) -> ConvertedGraph:
    if options.get("pos") is not None and (_files.is_file(graph) or not options.get("keep_embedding")):
        raise OptionError("pos is for keep_embedding=True, with a graph that is not a file")
    if _files.is_file(graph):
        return _read(graph, _files.without_idle(options))
    if hasattr(graph, "networkx_graph"):
        # Sage keeps the positions beside the graph.
        options = {**options, "pos": options.get("pos") or graph.get_pos()}
        graph = graph.networkx_graph()
    has_rotations = hasattr(graph, "neighbors_cw_order")
    for name in [*given_of(options, Parsing), *["nth"] * (options.get("nth") is not None)]:
        if not (name == "outer_face" and has_rotations):
            raise OptionError(f"{name} is for files, and this graph is not one")
    if options.get("directed") not in (None, True, False):
        raise OptionError(f"directed must be True or False, not {options['directed']!r}")
    if has_rotations:
        return _from_rotations(graph, _files.without_idle(options))
    if isinstance(graph, Graph):
        return _from_built(graph, options)
    if hasattr(graph, "is_directed") and hasattr(graph, "adj"):
        return _build(_from_networkx(graph, options.get("directed")), options)
    return _build(_from_edges(graph, bool(options.get("directed"))), options)


def _read(source: _files.File, options: dict[str, Any]) -> ConvertedGraph:
    nth, name = options.get("nth"), _files.name_of(source)
    if nth is not None and not (hasattr(nth, "__index__") and 1 <= nth < 1 << 63):
        raise OptionError(f"nth must be a whole number from 1, not {nth!r}")
    reader = _files.reader(source, options)
    graph = reader.take(operator.index(nth or 1) - 1)
    if nth is not None and graph is None:
        raise InputError(f"{name}: there is no graph number {nth}", name)
    if nth is None and reader.take(0) is not None:
        _files.warn(
            f"{name} holds several graphs; this is the first, nth picks another, and sweep() takes all"
        )
    graph = graph or _native.Graph([], [], bool(options.get("directed")), {}, {}, {})
    if graph.directed and options.get("directed") is False:
        _files.warn(f'{name} is directed, whatever the keyword says; with flow="free" directions do not bind')
    return ConvertedGraph(graph, graph.ids)


def _from_networkx(graph: Any, directed: bool | None) -> _Elements:
    elements = _Elements(graph.is_directed() if directed is None else bool(directed))
    for vertex, data in graph.nodes(data=True):
        index = elements.add_vertex(vertex)
        if data:
            elements.vertex_data[index] = data
    for source, target, data in graph.edges(data=True):
        elements.add_edge(source, target, data)
    return elements


def _from_built(graph: Graph, options: dict[str, Any]) -> ConvertedGraph:
    directed = options.get("directed")
    elements = _Elements(graph._directed if directed is None else bool(directed))
    for vertex in graph._vertices:
        elements.add_vertex(vertex)
    for source, target, _ in graph._edges:
        elements.add_edge(source, target)
    bare = _build(elements, options)
    id_of = dict(zip(bare.vertices, bare.native.ids, strict=True))
    clusters = [(id, [id_of[v] for v in box.vertices], box.label) for id, box in graph._clusters.items()]
    edge_looks = [look for _, _, look in graph._edges]
    return ConvertedGraph(
        bare.native.with_looks([*graph._vertices.values()], edge_looks, clusters), bare.vertices
    )


def _from_edges(edges: Any, directed: bool) -> _Elements:
    elements = _Elements(directed)
    if hasattr(edges, "shape") and not (hasattr(edges, "tolist") and edges.shape[1:] == (2,)):
        raise NotAGraphError(
            "an array must have one edge in each row, in two columns; networkx converts others"
        )
    if not isinstance(edges, Iterable):
        raise NotAGraphError(
            f"expected a networkx graph, a list of edges or a path, not {type(edges).__name__}"
        )
    # A networkx view of edges is a mapping too, but its keys are edges.
    if isinstance(edges, dict):
        raise NotAGraphError("a dict is not a list of edges; networkx.Graph(d) reads one of neighbours")
    for edge in edges.tolist() if hasattr(edges, "tolist") else edges:
        items = (
            list(edge) if isinstance(edge, Collection) and not isinstance(edge, (str, bytes, dict)) else []
        )
        # A multigraph's edge may come with both a key and attributes.
        if len(items) == 4 and isinstance(items[3], Mapping):
            del items[2]
        if len(items) not in (2, 3):
            raise NotAGraphError(f"edge {len(elements.edges) + 1} must be a pair of vertices, not {edge!r}")
        elements.add_edge(*items)
    return elements


def _ids(vertices: Iterable[Hashable]) -> tuple[list[str], dict[int, str]]:
    """Each vertex as text. Where two read alike, such as 1 and "1", the later gets a suffix, and a label."""
    ids = [_files.printable(str(vertex)) for vertex in vertices]
    taken, labels = set(ids), {}
    if len(taken) < len(ids):
        seen = set()
        for index, text in enumerate(ids):
            if text in seen:
                labels[index], ids[index] = text, f"{text}#{index}"
                while ids[index] in taken:
                    ids[index] += "'"
                taken.add(ids[index])
            seen.add(text)
    return ids, labels


def _build(elements: _Elements, options: dict[str, Any]) -> ConvertedGraph:
    ids, labels = _ids(elements.index)
    for index, data in elements.vertex_data.items():
        if data.get("label") is not None:
            labels[index] = _files.printable(str(data["label"]))
    positions, bends = {}, {}
    if options.get("keep_embedding"):
        pos = options.get("pos")
        for vertex, index in elements.index.items():
            data = elements.vertex_data.get(index, {})
            own = (data["x"], data["y"]) if "x" in data and "y" in data else None
            found = data.get("pos", own) if pos is None else pos.get(vertex)
            if found is None:
                raise EmbeddingError(f"the vertex {vertex!r} has no position; pass pos, or set the attribute")
            positions[index] = _point(found)
        bends = {
            index: [*map(_point, data["bends"])]
            for index, data in elements.edge_data.items()
            if "bends" in data
        }
    return ConvertedGraph(
        _native.Graph(ids, elements.edges, elements.directed, labels, positions, bends), list(elements.index)
    )


def _point(point: Any) -> tuple[float, float]:
    """In networkx y grows upward, and in the library downward."""
    try:
        x, y = map(float, point.strip('"!').split(",") if isinstance(point, str) else point)
    except (TypeError, ValueError):
        x = y = math.nan
    if not (math.isfinite(x) and math.isfinite(y)):
        raise EmbeddingError(f"a position must be two finite numbers, not {point!r}")
    return x, -y


def _from_rotations(embedding: Any, options: dict[str, Any]) -> ConvertedGraph:
    """A `networkx.PlanarEmbedding` holds each undirected edge in both directions."""
    if options.get("directed") or options.get("pos") is not None:
        raise OptionError("a PlanarEmbedding takes neither directed nor pos")
    ids, labels = _ids(embedding)
    id_of = dict(zip(embedding, ids, strict=True))
    rotations = {
        id_of[vertex]: [id_of[v] for v in embedding.neighbors_cw_order(vertex)] for vertex in embedding
    }
    document = {
        "nodes": [{"id": text, "label": labels.get(index, text)} for index, text in enumerate(ids)],
        "edges": [{"source": a, "target": b} for a, ring in rotations.items() for b in ring if a < b],
        "embedding": {"rotations": rotations},
    }
    outer_face = options.get("outer_face")
    if isinstance(outer_face, (tuple, list)):
        outer_face = [id_of.get(end, end) for end in outer_face]
    reading = {"from_": "json", "outer_face": outer_face}
    return ConvertedGraph(_read(json.dumps(document).encode(), reading).native, list(embedding))
