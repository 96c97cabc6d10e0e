"""`explain`."""

from __future__ import annotations

from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any

from . import _files, _native
from ._graph import Edge, GraphLike, Vertex, convert
from ._options import Explaining, checked
from ._output import Outputs, Shown
from ._result import Result, UndecidedError

if TYPE_CHECKING:
    from typing_extensions import Unpack

_GRAPH_FORMATS = ("edges", "dot", "json", "graphml", "gml", "graph6", "sparse6", "csv", "gr")


@dataclass
class Explanation(Shown):
    """A subgraph that has no drawing.

    `save` writes it in a format for graphs, such as DOT, or highlights it in a picture of the whole.
    """

    vertices: list[Vertex]
    edges: list[Edge]
    is_minimal: bool
    """Whether it is proved to have a drawing without any one edge. It may not be if time ran out."""
    reason: str | None
    notes: list[str]
    result: Result = field(compare=False)
    """The answer for the whole graph."""
    _subgraph: bytes = field(repr=False)
    """As node-link JSON, which can be pickled."""
    _picture: dict[str, Any] = field(repr=False)

    def _is_picture(self, format: str) -> bool:
        return format not in _GRAPH_FORMATS

    def _write(self, format: str, picture: dict[str, Any]) -> bytes:
        subgraph = _files.reader(self._subgraph, {"from_": "json"}).take(0)
        assert subgraph
        if not self._is_picture(format):
            return subgraph.write(format)
        ids = subgraph.ids
        highlight = [(ids[source], ids[target]) for source, target in subgraph.edges]
        return self.result._write(format, picture | {"highlight": highlight})


def explain(graph: GraphLike, layers: int | None = None, **options: Unpack[Explaining]) -> Explanation | None:
    """A minimal subgraph with no drawing on this many layers, or at any height. `None` if the graph has one.

    The graph and the keywords are as for `draw`, but there is no time limit by default. `picture=False` saves the
    time for a picture of the whole.

    Raises:
        UndecidedError: If the search ends with neither a drawing nor such a subgraph.
    """
    given = checked("explain", options, Explaining) | {"layers": layers}
    outputs = Outputs(graph, given, _GRAPH_FORMATS)
    if given.get("picture") is False:
        for name in outputs.picture:
            _files.warn(f"{name} has no effect with picture=False")
    converted = convert(graph, given)
    whole, subgraph, is_minimal, notes = _native.explain(converted.native, converted.applied(given))
    result = Result(whole, converted.vertices, outputs.picture)
    if subgraph is None:
        if result.height is None:
            raise UndecidedError(
                "the search ended with neither a drawing nor a subgraph that has none", result
            )
        outputs.write(result, lambda format: format not in _GRAPH_FORMATS)
        return None
    vertex_of = dict(zip(converted.native.ids, converted.vertices, strict=True))
    vertices = [vertex_of[name] for name in subgraph.graph.ids]
    edges = [(vertices[source], vertices[target]) for source, target in subgraph.graph.edges]
    found = Explanation(
        vertices,
        edges,
        is_minimal,
        subgraph.reason,
        notes,
        result,
        subgraph.graph.write("json"),
        outputs.picture,
    )
    outputs.write(found)
    return found
