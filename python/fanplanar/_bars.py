"""`bars` and `pathwidth`."""

from __future__ import annotations

from dataclasses import dataclass
from functools import cached_property
from typing import TYPE_CHECKING, Any, NamedTuple

from . import _files, _native
from ._errors import OptionError
from ._graph import Edge, GraphLike, Vertex, convert
from ._options import BarDrawing, Measuring, Solving, checked
from ._output import Outputs, Shown
from ._result import Result, load
from ._solve import draw

if TYPE_CHECKING:
    from typing_extensions import Unpack


class Bar(NamedTuple):
    """A closed horizontal segment; y grows downward."""

    y: int
    x1: int
    x2: int


class Bars(Shown):
    """A bar-1-visibility representation of the drawing in `result`, and the path decomposition that it gives.

    `save` also writes the bags, as td.
    """

    def __init__(self, result: Result, picture: dict[str, Any]) -> None:
        self.result = result
        self._native = _native.Bars(result._drawn())
        self._picture = picture

    @cached_property
    def bars(self) -> dict[Vertex, Bar]:
        """The bar of each vertex."""
        return dict(zip(self.result._vertices, map(Bar._make, self._native.bars), strict=True))

    @cached_property
    def edges(self) -> dict[Edge, int]:
        """The x of each edge's vertical segment, which passes at most one other bar."""
        at = self.result._vertices
        return {(at[source], at[target]): x for source, target, x in self._native.sights}

    @cached_property
    def bags(self) -> list[list[Vertex]]:
        """The path decomposition."""
        return [[self.result._vertices[index] for index in bag] for bag in self._native.bags]

    @property
    def depth(self) -> int:
        """The most bars on a vertical line: on h layers at most 2h - 1, or 2h with flat edges."""
        return self._native.depth

    @property
    def width(self) -> int:
        """One less than the size of the largest bag."""
        return self._native.width

    def _write(self, format: str, picture: dict[str, Any]) -> bytes:
        return self._native.write(format, picture)

    def __repr__(self) -> str:
        return f"<Bars depth={self.depth}, width={self.width}>"

    def __reduce__(self) -> tuple[type[Bars], tuple[Result, dict[str, Any]]]:
        return Bars, (self.result, self._picture)


def bars(graph: Result | GraphLike, **options: Unpack[BarDrawing]) -> Bars:
    """The bars of a fan-planar drawing without long edges.

    Args:
        graph: A `Result` or its JSON file. Or a graph, which `draw` draws first, by default in the style "short".

    Raises:
        InputError: If the drawing has a long edge or a misfit, or is not fan-planar.
        NoDrawingError: If the graph has no drawing, or none was found in time.
    """
    given = checked("bars", options, BarDrawing)
    outputs = Outputs(graph, given, ("json", "td"))
    solving = {name: value for name, value in given.items() if name in (*Solving.__annotations__, "layers")}
    found = Bars(_drawing(graph, solving), outputs.picture | {"no_bags": given.get("no_bags")})
    outputs.write(found)
    return found


def _drawing(source: Any, solving: dict[str, Any]) -> Result:
    if isinstance(source, Result):
        for name in solving:
            raise OptionError(f"{name} is for a graph, and this is a result")
        return source
    if _files.is_file(source) and not solving:
        text = _files.content(source)
        source = text if hasattr(source, "read") else source
        if (
            b'"drawing"' in text
            and text.lstrip(b"\xef\xbb\xbf \t\r\n").startswith(b"{")
            and b'"style"' in text
        ):
            return load(source)
    solving.update(style=solving.get("style") or "short", strict=True)
    return draw(source, **solving)


@dataclass(frozen=True)
class Pathwidth:
    """A proved lower bound, and a path decomposition whose width is the upper bound."""

    lower_bound: int
    upper_bound: int
    bags: list[list[Vertex]]

    @property
    def exact(self) -> int | None:
        """The pathwidth, if the bounds meet. They do on forests and small graphs."""
        return self.lower_bound if self.lower_bound == self.upper_bound else None


def pathwidth(graph: GraphLike, **options: Unpack[Measuring]) -> Pathwidth:
    """Bounds the pathwidth of a graph, given as for `draw`. `effort` limits the steps of exact search."""
    given = checked("pathwidth", options, Measuring)
    converted = convert(graph, given)
    lower, upper, bags = _native.pathwidth(converted.native, given)
    return Pathwidth(lower, upper, [[converted.vertices[index] for index in bag] for bag in bags])
