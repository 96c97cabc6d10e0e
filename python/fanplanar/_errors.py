"""The exceptions. Each keeps its details in attributes, so that it can be pickled."""

from __future__ import annotations

from collections.abc import Hashable, Sequence


class FanplanarError(Exception):
    """The base of all errors of this package."""


class InputError(FanplanarError, ValueError):
    """A graph or a result is malformed or cannot be read. `file` and `line` say where, if that is known."""

    def __init__(self, message: str, file: str | None = None, line: int | None = None) -> None:
        super().__init__(message)
        self.file = file
        self.line = line


class MissingFileError(InputError, FileNotFoundError):
    """Either of its bases catches it."""


class NotAGraphError(InputError, TypeError):
    """Either of its bases catches it."""


class EmbeddingError(InputError):
    """The embedding is to be kept, but the coordinates or rotations give none."""


class OptionError(FanplanarError, ValueError):
    """A keyword has a bad value, or does not apply."""


class UnknownKeywordError(OptionError, TypeError):
    """Either of its bases catches it."""


class InvalidDrawingError(FanplanarError, ValueError):
    """A drawing breaks the `rule`. `edges` are those at fault."""

    def __init__(self, message: str, rule: str = "", edges: Sequence[tuple[Hashable, Hashable]] = ()) -> None:
        super().__init__(message)
        self.rule = rule
        self.edges = list(edges)


class NoDrawingError(FanplanarError):
    """A drawing is needed, and there is none."""


class InternalError(FanplanarError, RuntimeError):
    """A bug in this package."""


class InputWarning(UserWarning):
    """Something was assumed or left out."""
