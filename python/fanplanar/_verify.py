"""`verify`."""

from __future__ import annotations

import copy
import json
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _files, _native
from ._errors import FanplanarError, InputError, InvalidDrawingError, NotAGraphError, OptionError
from ._graph import ConvertedGraph, Edge, GraphLike, Vertex, convert
from ._options import Checking, Rules, checked
from ._result import Result, load

if TYPE_CHECKING:
    from typing_extensions import Unpack

Point: TypeAlias = tuple[int, int]


@dataclass(frozen=True)
class Report:
    """What the verifier measured. The drawing obeys the rules in all but its misfits."""

    height: int
    crossings: int
    misfits: int


def verify(
    graph: Result | Mapping[str, Any] | GraphLike,
    drawing: Result | Sequence[Sequence[Vertex]] | Mapping[Vertex, Point] | None = None,
    *,
    bends: Mapping[Edge, Sequence[Point]] | None = None,
    **options: Unpack[Checking],
) -> Report:
    """Checks a result, or a drawing of a graph.

    Args:
        graph: Alone, a result: as a `Result`, a dict or a JSON file. With `drawing`, a graph as for `draw`.
        drawing: A `Result`; or the layers from the top, each from the left; or each vertex's (layer, x).
        bends: For each long edge, its (layer, x) on each layer that it passes.
        options: The rules, as for `draw`. They default to those of a `Result`.

    Raises:
        InvalidDrawingError: With the rule and the edges at fault.
        NoDrawingError: If a result has no drawing to check.
    """
    given = checked("verify", options, Checking)
    if drawing is None:
        drawing = _checked_result(graph)
        if not given and bends is None:
            return Report(len(drawing.layers), drawing.crossings or 0, len(drawing.misfits))
        for name in given.keys() - {*Rules.__annotations__, "layers"}:
            raise OptionError(f"{name} is for a graph, and this is a result")
        converted = ConvertedGraph(drawing._solution.graph, drawing._vertices)
    else:
        converted = convert(graph, given)

    if not isinstance(drawing, Result):
        return _check(converted, given, _points(drawing), bends or {}, [])
    if bends is not None:
        raise OptionError("a result has its own bends")
    rules = drawing.rules | {name: value for name, value in given.items() if value is not None}
    return _check(converted, rules, drawing.points, drawing.bends, drawing.misfits)


def _checked_result(source: Any) -> Result:
    if isinstance(source, Result):
        result: Result = copy.copy(source)  # That goes through JSON, and so through the verifier.
        return result
    if isinstance(source, dict):
        return load(json.dumps(source, default=str).encode())
    if _files.is_file(source):
        return load(source)
    raise NotAGraphError("verify() takes a result, or else a graph and its drawing")


def _points(drawing: Sequence[Sequence[Vertex]] | Mapping[Vertex, Point]) -> Mapping[Vertex, Point]:
    if isinstance(drawing, Mapping):
        return drawing
    if not (isinstance(drawing, Collection) and all(isinstance(row, Collection) for row in drawing)):
        raise InputError(
            "a drawing must be a result, a list of layers, or a dict of each vertex's (layer, x)"
        )
    points: dict[Vertex, Point] = {}
    for layer, row in enumerate(drawing, 1):
        for x, vertex in enumerate(row):
            if points.setdefault(vertex, (layer, x)) != (layer, x):
                raise InvalidDrawingError(f"coverage rule: the vertex {vertex!r} is listed twice", "coverage")
    return points


def _check(
    graph: ConvertedGraph,
    options: dict[str, Any],
    points: Mapping[Vertex, Point],
    bends: Mapping[Edge, Sequence[Point]],
    misfits: list[Edge],
) -> Report:
    at = graph.vertices
    for vertex in points.keys() ^ set(at):
        cause = "is not in the graph" if vertex in points else "has no place"
        raise InvalidDrawingError(f"coverage rule: the vertex {vertex!r} {cause}", "coverage")
    pairs: dict[frozenset[Vertex], tuple[int, int]] = {}
    for source, target in graph.native.edges:
        if source != target:
            pairs.setdefault(frozenset((at[source], at[target])), (source, target))
    for edge in bends:
        if frozenset(edge) not in pairs:
            raise InvalidDrawingError(
                f"coverage rule: {edge!r} has bends, but is no edge", "coverage", [edge]
            )

    exempt = {frozenset(edge) for edge in misfits}
    routes = [
        (a, b, [*bends.get((at[a], at[b]), bends.get((at[b], at[a]), [])[::-1])], pair in exempt)
        for pair, (a, b) in pairs.items()
    ]
    try:
        crossings = _native.verify(
            graph.native, graph.applied(options), [points[vertex] for vertex in at], routes
        )
    except InvalidDrawingError as error:
        named = dict(zip(graph.native.ids, at, strict=True))
        error.edges = [(named[str(source)], named[str(target)]) for source, target in error.edges]
        raise
    except FanplanarError:
        raise
    except (TypeError, ValueError, OverflowError) as error:
        raise InputError(
            f"a place must be a tuple (layer, x) of whole numbers, with layers from 1: {error}"
        ) from None
    return Report(
        max((layer for layer, _ in points.values()), default=0), crossings, len(exempt & pairs.keys())
    )
