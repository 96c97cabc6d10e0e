"""The keywords. Each is the flag of the same name, with `_` for `-`, and `None` stands for its default."""

from __future__ import annotations

import difflib
import os
from collections.abc import Hashable, Mapping, Sequence
from typing import Any, TypeAlias, TypedDict

from ._errors import UnknownKeywordError

FilePath: TypeAlias = str | os.PathLike[str]


class Parsing(TypedDict, total=False):
    """These apply to files alone."""

    from_: str | None
    header: bool | None
    separator: str | None
    columns: tuple[str | int, str | int] | None
    encoding: str | None
    y_axis: str | None
    outer_face: tuple[Hashable, Hashable] | None


class Reading(Parsing, total=False):
    directed: bool | None


class Source(Reading, total=False):
    nth: int | None
    pos: Mapping[Any, Sequence[float]] | None


class Rules(TypedDict, total=False):
    class_: str | None
    style: str | None
    flow: str | None
    keep_embedding: bool | None
    pins: FilePath | Mapping[Any, int | str] | Sequence[tuple[int | str, Sequence[Any]]] | None
    ignore_pins: bool | None
    max_width: int | None


class Search(TypedDict, total=False):
    engine: str | None
    time_limit: float | None
    threads: int | None
    seed: int | None


class Picture(TypedDict, total=False):
    left_to_right: bool | None
    layer_lines: bool | None
    fans: bool | None
    theme: str | None
    scale: float | None


class Output(Picture, total=False):
    output: FilePath | Sequence[FilePath] | None
    to: str | None


class Checking(Source, Rules, total=False):
    layers: int | None


class Solving(Source, Rules, Search, total=False):
    pass


class Proving(Solving, total=False):
    proof: FilePath | None


class Drawing(Proving, Output, total=False):
    minimize: str | None
    layers: int | None
    strict: bool | None
    stegosaurus: bool | None


class BarDrawing(Solving, Output, total=False):
    layers: int | None
    no_bags: bool | None


class Explaining(Solving, Output, total=False):
    picture: bool | None


class Measuring(Source, total=False):
    effort: int | None


class Sweeping(Reading, Rules, Search, total=False):
    layers: int | None
    only: str | int | Sequence[str | int] | None
    minimal: bool | None
    shard: tuple[int, int] | None


def checked(function: str, given: Mapping[str, Any], kind: type) -> dict[str, Any]:
    """Refuses names that `kind` lacks. `class` and `from`, which only `**` can pass, need no underscore."""
    options = {name + "_" * (name in ("class", "from")): value for name, value in given.items()}
    for name in options.keys() - kind.__annotations__.keys():
        close = difflib.get_close_matches({"format": "from_"}.get(name, name), kind.__annotations__, 1)
        advice = f"did you mean {close[0]}?" if close else f"it takes {', '.join(kind.__annotations__)}"
        raise UnknownKeywordError(f"{function}() has no keyword {name}; {advice}")
    return options


def given_of(options: Mapping[str, Any], kind: type) -> dict[str, Any]:
    """Those of the options that `kind` has, and that are not `None`."""
    return {
        name: value for name, value in options.items() if name in kind.__annotations__ and value is not None
    }
