"""`draw`, `height` and `test`."""

from __future__ import annotations

from typing import TYPE_CHECKING, Any

from . import _native
from ._errors import OptionError, UndecidedError
from ._graph import Graph, GraphLike, convert
from ._options import Drawing, Solving, checked
from ._output import Outputs
from ._result import Result

if TYPE_CHECKING:
    from typing_extensions import Unpack

DRAWING_SECONDS = 10


def draw(graph: GraphLike, **options: Unpack[Drawing]) -> Result:
    """Draws the graph on the fewest layers.

    Args:
        graph: A networkx or Sage graph, a list of edges, a path, an open file, or a file's bytes.
        layers: Draw on at most this many layers, in place of the fewest.
        class_: "fan-planar" (the default), "planar", "1-planar", "2-planar", ...
        style: "proper", "short", "upright" (the default if directed) or "unconstrained" (the default if not).
        flow: "down" (the default if directed) or "free".
        directed: Whether each edge points from its first end to its second.
        keep_embedding: Keep the embedding that `pos`, the attribute "pos" or the file gives.
        time_limit: In seconds: 10 by default, and `None` for no limit.
        strict: Give no drawing rather than one with misfit edges.
        output: A path to save to, or several.

    Every other flag of `fanplanar draw` is a keyword too.
    """
    given = {"time_limit": DRAWING_SECONDS} | checked("draw", options, Drawing)
    outputs = Outputs(graph, given)
    converted = convert(graph, given)
    solution = _native.solve(converted.native, given, True)
    result = Result(solution, converted.vertices, outputs.picture)
    outputs.write(result, has_picture=solution.height is not None)
    return result


def height(graph: GraphLike, **options: Unpack[Solving]) -> int | None:
    """The least height, or `None` if there is no drawing at any height.

    The graph and the keywords are as for `draw`, but there is no time limit by default.

    Raises:
        UndecidedError: If the search ends with no proof.
    """
    given = checked("height", options, Solving)
    return decided(convert(graph, given), given).height


def test(graph: GraphLike, layers: int, **options: Unpack[Solving]) -> bool:
    """Whether the graph can be drawn on at most this many layers.

    The graph and the keywords are as for `draw`, but there is no time limit by default.

    Raises:
        UndecidedError: If the search ends with no proof.
    """
    if layers is None:
        raise OptionError("layers must be a whole number from 0, not None")
    given = checked("test", options, Solving) | {"layers": layers}
    return decided(convert(graph, given), given).height is not None


# Else pytest collects it from every module that imports it by name.
test.__test__ = False  # type: ignore[attr-defined]


def decided(graph: Graph, options: dict[str, Any]) -> Result:
    solution = _native.solve(graph.native, options, False)
    result = Result(solution, graph.vertices, {})
    if solution.verdict == "unknown":
        most = "" if result.height is None else f", and {result.height} are enough"
        raise UndecidedError(
            f"the search ended with no proof: it needs {result.lower_bound} or more layers{most}", result
        )
    return result
