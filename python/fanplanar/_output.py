"""What results, bars and explanations share: files, and a picture in a notebook."""

from __future__ import annotations

import os
from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import TYPE_CHECKING, Any

from . import _files, _native
from ._errors import FanplanarError, OptionError
from ._options import FilePath, Picture, checked, given_of

if TYPE_CHECKING:
    from typing_extensions import Unpack


def _format_of(path: FilePath, to: str | None) -> str:
    if to is None and not Path(path).suffix:
        raise OptionError(f"{os.fspath(path)} has no extension, so name the format with to")
    return _native.format_name(to or Path(path).suffix[1:], {})


class Shown(ABC):
    _picture: dict[str, Any]
    """The keywords for pictures that were given on making it."""

    @abstractmethod
    def _write(self, format: str, picture: dict[str, Any]) -> bytes: ...

    def _is_picture(self, format: str) -> bool:
        return format in _native.picture_formats()

    def to_bytes(self, to: str = "svg", **picture: Unpack[Picture]) -> bytes:
        """The content of a file in this format. The keywords are those of `save`."""
        given = given_of(checked("to_bytes", picture, Picture), Picture)
        format = _native.format_name(to, given)
        for name in given:
            is_placing = format == "layout" and name == "left_to_right"
            if not (self._is_picture(format) or is_placing) or (name == "scale" and format != "png"):
                raise OptionError(f"{name} has no effect on {format}")
        return self._write(format, self._picture | given)

    def save(self, path: FilePath, to: str | None = None, **picture: Unpack[Picture]) -> None:
        """Writes svg, png, pdf, tikz, ipe, html, dot, graphml, layout or json: as `to` says, else by extension.

        The keywords are `left_to_right`, `layer_lines`, `fans`, `theme` and, for PNG, `scale`.
        """
        checked("save", picture, Picture)
        _files.replace(path, self.to_bytes(_format_of(path, to), **picture))

    def _repr_svg_(self) -> str | None:
        try:
            return self.to_bytes("svg").decode()
        except FanplanarError:
            return None


class Outputs:
    """The files that the keyword `output` names, checked before any long work."""

    def __init__(
        self, source: object, options: dict[str, Any], data_formats: Sequence[str] = ("json", "layout")
    ) -> None:
        self.picture = given_of(options, Picture)
        _native.format_name("svg", self.picture)
        given = options.get("output") or []
        paths = list(given) if isinstance(given, (list, tuple)) else [given]
        if not all(isinstance(path, (str, os.PathLike)) for path in paths):
            raise OptionError(f"output must be a path or a list of paths, not {given!r}")
        if options.get("to") is not None and not paths:
            raise OptionError("to is for output; the method to_bytes gives a format without a file")
        self._targets = [(path, _format_of(path, options.get("to"))) for path in paths]
        for path, format in self._targets:
            if format not in (*_native.picture_formats(), *data_formats):
                raise OptionError(
                    f"{os.fspath(path)}: {format} is no format for this; choose one such as svg"
                )
            if isinstance(source, (str, os.PathLike)) and Path(source).resolve() == Path(path).resolve():
                raise OptionError(f"{os.fspath(path)}: the output would replace the input")
            if not Path(path).parent.is_dir():
                raise OptionError(f"{os.fspath(path)}: there is no such folder")

    def write(self, shown: Shown, is_wanted: Callable[[str], bool] = bool) -> None:
        for path, format in self._targets:
            if is_wanted(format):
                shown.save(path, format)
