"""The keyword `pins`, in the terms of the native module."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Callable, Iterable, Mapping
from typing import Any

from . import _files
from ._errors import OptionError


def with_pins(options: dict[str, Any], id_of: Callable[[Any], str]) -> dict[str, Any]:
    """The options with `pins` as pairs of a word and ids, or else with `pin_file` as bytes and a name."""
    pins = options.get("pins")
    if pins is None:
        return options
    if _files.is_file(pins):
        return options | {"pins": None, "pin_file": (_files.content(pins), _files.name_of(pins))}
    try:
        groups: Iterable[tuple[Any, Iterable[Any]]] = _grouped(pins) if isinstance(pins, Mapping) else pins
        return options | {"pins": [(str(place), [*map(id_of, vertices)]) for place, vertices in groups]}
    except KeyError as error:
        raise OptionError(f"pins names {error}, which is not a vertex") from None
    except (TypeError, ValueError):
        raise OptionError(
            "pins must be a file, a dict of each vertex's place, or pairs of a place and vertices"
        ) from None


def _grouped(places: Mapping[Any, Any]) -> Iterable[tuple[Any, list[Any]]]:
    groups = defaultdict(list)
    for vertex, place in places.items():
        groups[place].append(vertex)
    return groups.items()
