"""`draw`, `height` and `test`."""

from __future__ import annotations

from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _files, _native
from ._errors import OptionError
from ._graph import GraphLike, convert
from ._options import Drawing, Proving, checked
from ._output import Outputs
from ._result import Result, UndecidedError

if TYPE_CHECKING:
    from typing_extensions import Unpack

# About as long as people wait for a picture.
DRAWING_SECONDS = 10


def draw(graph: GraphLike, **options: Unpack[Drawing]) -> Result:
    """Draws the graph on the fewest layers.

    Args:
        graph: A networkx or Sage graph, a `Graph`, a list of edges, a path, an open file, or a file's bytes.
        layers: Draw on at most this many layers, in place of the fewest.
        class_: "fan-planar" (the default), "planar", "1-planar", "2-planar", ...
        style: "proper", "short", "upright" (the default if directed) or "unconstrained" (the default if not).
        flow: "down" (the default if directed), "forward" (only edges that close a cycle point up) or "free".
        directed: Whether each edge points from its first end to its second.
        keep_embedding: Keep the embedding that `pos`, the attribute "pos" or the file gives.
        time_limit: In seconds: 10 by default, and `None` for no limit.
        strict: Give no drawing rather than one with misfit edges.
        output: A path to save to, or several.

    Every other flag of `fanplanar draw` is a keyword too.
    """
    given = {"time_limit": DRAWING_SECONDS} | checked("draw", options, Drawing)
    outputs = Outputs(graph, given)
    result = _solve(graph, given, outputs.picture)
    outputs.write(result, lambda format: format == "json" or result._solution.height is not None)
    _prove(result, given)
    return result


def height(graph: GraphLike, **options: Unpack[Proving]) -> int | None:
    """The least height, or `None` if there is no drawing at any height.

    The graph and the keywords are as for `draw`, but there is no time limit by default.

    Raises:
        UndecidedError: If the search ends with no proof.
    """
    given = checked("height", options, Proving)
    return _decided(graph, given).height


def test(graph: GraphLike, layers: int, **options: Unpack[Proving]) -> bool:
    """Whether the graph can be drawn on at most this many layers.

    The graph and the keywords are as for `draw`, but there is no time limit by default.

    Raises:
        UndecidedError: If the search ends with no proof.
    """
    if layers is None:
        raise OptionError("layers must be a whole number from 0, not None")
    given = checked("test", options, Proving) | {"layers": layers}
    return _decided(graph, given).height is not None


# Else pytest collects it from every module that imports it by name.
test.__test__ = False  # type: ignore[attr-defined]


def _solve(graph: GraphLike, options: dict[str, Any], picture: dict[str, Any] | None) -> Result:
    """Without `picture`, only the answer counts."""
    if options.get("proof") is not None:
        if options.get("keep_embedding"):
            raise OptionError("there are no proofs for a kept embedding")
        Path(options["proof"]).mkdir(parents=True, exist_ok=True)
    converted = convert(graph, options)
    solution = _native.solve(converted.native, converted.applied(options), picture is not None)
    return Result(solution, converted.vertices, picture or {})


def _decided(graph: GraphLike, options: dict[str, Any]) -> Result:
    result = _solve(graph, options, None)
    if result._solution.verdict == "unknown":
        most = "" if result.height is None else f", and {result.height} are enough"
        message = f"the search ended with no proof: it needs {result.lower_bound} or more layers{most}"
        raise UndecidedError(message, result)
    # Only a number or a truth value is returned, so the notes would be lost.
    for note in result.notes:
        _files.warn(note)
    if result._solution.verdict != "yes":
        _prove(result, options)
    return result


def _prove(result: Result, options: dict[str, Any]) -> None:
    """A proof that cannot be made does not lose the answer."""
    if options.get("proof") is None:
        return
    try:
        files = result._solution.proof(options)
    except OptionError as error:
        _files.warn(f"no proof was written: {error}")
        return
    for extension, content in zip(("cnf", "drat"), files, strict=True):
        _files.replace(Path(options["proof"], f"graph-{options.get('nth') or 1}.{extension}"), content)
