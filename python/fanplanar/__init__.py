"""Draws a graph on the fewest layers with easy crossings, and proves that fewer cannot do.

A graph is a networkx graph, a list of edges, a path or a `Graph`, and the keywords are the command line's options.

>>> result = draw([("a", "b"), ("b", "c"), ("c", "a")])
>>> result.height, result.status
(2, 'optimal')
"""

from . import _native
from ._bars import Bar, Bars, Pathwidth, bars, pathwidth
from ._builder import Graph
from ._errors import (
    EmbeddingError,
    FanplanarError,
    InputError,
    InputWarning,
    InternalError,
    InvalidDrawingError,
    NoDrawingError,
    OptionError,
)
from ._explain import Explanation, explain
from ._layout import Layout, PlacedCluster, PlacedEdge, PlacedLabel, PlacedVertex
from ._result import Result, UndecidedError, load
from ._solve import draw, height, test
from ._sweep import Command, Summary, sweep
from ._verify import Report, verify

__version__: str = _native.VERSION

__all__ = [
    "Bar",
    "Bars",
    "Command",
    "EmbeddingError",
    "Explanation",
    "FanplanarError",
    "Graph",
    "InputError",
    "InputWarning",
    "InternalError",
    "InvalidDrawingError",
    "Layout",
    "NoDrawingError",
    "OptionError",
    "Pathwidth",
    "PlacedCluster",
    "PlacedEdge",
    "PlacedLabel",
    "PlacedVertex",
    "Report",
    "Result",
    "Summary",
    "UndecidedError",
    "bars",
    "draw",
    "explain",
    "height",
    "load",
    "pathwidth",
    "sweep",
    "test",
    "verify",
]
