"""What `draw` gives."""

from __future__ import annotations

import json
from collections.abc import Callable
from functools import cached_property
from typing import Any

from . import _files, _native
from ._errors import FanplanarError, NoDrawingError
from ._graph import Edge, Vertex
from ._layout import Layout, parsed
from ._output import Shown


class Result(Shown):
    """A drawing that has passed the verifier, if one was found, and what was proved.

    `layers`, `pos`, `points`, `bends`, `misfits`, `layout` and pictures raise `NoDrawingError` if there is no drawing.
    """

    def __init__(self, solution: _native.Solution, vertices: list[Vertex], picture: dict[str, Any]) -> None:
        self._solution = solution
        self._vertices = vertices
        self._picture = picture

    @property
    def status(self) -> str:
        """One of "optimal", "feasible", "infeasible" and "unknown". With the last two, a drawing has misfits."""
        return self._solution.status

    @property
    def height(self) -> int | None:
        """The number of layers, or `None` if the whole graph was not drawn by the rules."""
        return self._solution.height if self.status in ("optimal", "feasible") else None

    @property
    def lower_bound(self) -> int:
        """No drawing has fewer layers. If there is none at any height, `none_at_any_height` says so."""
        return self._solution.lower_bound

    @property
    def none_at_any_height(self) -> bool:
        """Whether it is proved that there is no drawing, whatever the limit on layers."""
        return self._solution.none_at_any_height

    @cached_property
    def remedy(self) -> dict[str, Any] | None:
        """If there is no drawing: keywords to change, with which there is one or may be one."""
        return self._solution.remedy()

    @property
    def reason(self) -> str | None:
        """Why the lower bound holds."""
        return self._solution.reason

    @property
    def crossings(self) -> int | None:
        """The number of crossings, not counting those of misfits."""
        return self._solution.crossings

    @property
    def engine(self) -> str:
        """The strongest method that the answer needed."""
        return self._solution.engine

    @property
    def notes(self) -> list[str]:
        """What else there is to know about the drawing."""
        return self._solution.notes

    @cached_property
    def picture_notes(self) -> list[str]:
        """Where the picture departs from the drawing or the file, as with a crossing that a port forces."""
        return self._solution.picture_notes(self._picture)

    @property
    def rules(self) -> dict[str, str]:
        """The keywords `class_`, `style` and `flow` as they were applied."""
        return dict(zip(("class_", "style", "flow"), self._solution.rules, strict=True))

    @cached_property
    def points(self) -> dict[Vertex, tuple[int, int]]:
        """The layer of each vertex, from 1 at the top, and a whole number that orders the layer."""
        return dict(zip(self._vertices, self._drawn().points, strict=True))

    @cached_property
    def layers(self) -> list[list[Vertex]]:
        """The layers from the top, each with its vertices from the left."""
        rows: list[list[Vertex]] = [[] for _ in range(self._drawn().height or 0)]
        for vertex in sorted(self.points, key=self.points.__getitem__):
            rows[self.points[vertex][0] - 1].append(vertex)
        return rows

    @cached_property
    def bends(self) -> dict[Edge, list[tuple[int, int]]]:
        """For each long edge, its point on each layer that it passes, in the terms of `points`."""
        at = self._vertices
        return {(at[source], at[target]): bends for source, target, bends, _ in self._drawn().routes if bends}

    @cached_property
    def misfits(self) -> list[Edge]:
        """The edges that are exempt from the rules, and drawn dashed."""
        at = self._vertices
        return [(at[source], at[target]) for source, target, _, misfit in self._drawn().routes if misfit]

    @cached_property
    def pos(self) -> dict[Vertex, tuple[float, float]]:
        """Positions for `networkx.draw`, with y upward. That draws long edges without their bends."""
        centres = self._drawn().positions(bool(self._picture.get("left_to_right")))
        if centres is None:
            raise NoDrawingError("this drawing is too large for a picture")
        return {vertex: (x, -y) for vertex, (x, y) in zip(self._vertices, centres, strict=True)}

    @cached_property
    def layout(self) -> Layout:
        """The box of each vertex, label and cluster and the curve of each edge, just as the SVG has them."""
        return parsed(self.to_bytes("layout"), self._vertices)

    def to_dict(self) -> dict[str, Any]:
        """The result in its JSON form, with all its fields. There vertices go by their text."""
        fields: dict[str, Any] = json.loads(self.to_bytes("json"))
        return fields

    def _drawn(self) -> _native.Solution:
        if self._solution.height is None:
            cause = f": {self.reason}" if self.status == "infeasible" and self.reason else ""
            raise NoDrawingError(f"there is no drawing (the status is {self.status}{cause})")
        return self._solution

    def _write(self, format: str, picture: dict[str, Any]) -> bytes:
        return (self._solution if format == "json" else self._drawn()).write(format, picture)

    def __repr__(self) -> str:
        misfits = f", misfits={len(self.misfits)}" if self.height != self._solution.height else ""
        return (
            f"<Result status={self.status!r}, height={self.height}, lower_bound={self.lower_bound}{misfits}>"
        )

    def __reduce__(self) -> tuple[Callable[..., Result], tuple[Any, ...]]:
        return _unpickle, (self.to_bytes("json"), self._vertices, self._picture)


class UndecidedError(FanplanarError, TimeoutError):
    """The search ended with no proof. `result` has the bound, and the best drawing if there is one."""

    def __init__(self, message: str, result: Result | None = None) -> None:
        super().__init__(message)
        self.result = result


def _unpickle(text: bytes, vertices: list[Vertex], picture: dict[str, Any]) -> Result:
    return Result(_native.load(text, "pickle"), vertices, picture)


def load(source: _files.File) -> Result:
    """Reads a result that was saved as JSON, and verifies it. Its vertices are strings."""
    solution = _native.load(_files.content(source), _files.printable(_files.name_of(source)))
    return Result(solution, solution.graph.ids, {})
