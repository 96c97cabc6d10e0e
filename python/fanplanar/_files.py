"""Reads paths, bytes and open files, and writes files whole."""

from __future__ import annotations

import contextlib
import inspect
import io
import os
import shutil
import uuid
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import IO, Any, TypeAlias

from . import _native
from ._errors import InputError, InputWarning, MissingFileError
from ._options import FilePath

File: TypeAlias = FilePath | bytes | IO[bytes] | IO[str]

# Each chunk takes the interpreter's lock once, so they are as large as a pipe's buffer.
_CHUNK_BYTES = 1 << 16


def is_file(source: object) -> bool:
    return isinstance(source, (str, os.PathLike, bytes)) or hasattr(source, "read")


def name_of(source: File) -> str:
    if isinstance(source, (str, os.PathLike)):
        return os.fspath(source)
    name = getattr(source, "name", None)
    return name if isinstance(name, str) else "input"


def _existing(path: FilePath) -> str:
    name = os.fspath(path)
    if not os.path.exists(name):
        advice = "" if Path(name).suffix or os.sep in name else "; to pass a file's content, pass bytes"
        raise MissingFileError(f"{name}: there is no such file{advice}", name)
    return name


def _chunks(source: bytes | IO[bytes] | IO[str]) -> Callable[[], bytes]:
    stream = io.BytesIO(source) if isinstance(source, bytes) else source
    # Unlike `read`, `read1` does not wait for a slow pipe to fill a chunk.
    read: Callable[[int], bytes | str] = getattr(stream, "read1", stream.read)

    def chunk() -> bytes:
        found = read(_CHUNK_BYTES)
        return found.encode() if isinstance(found, str) else found

    return chunk


def reader(source: File, options: dict[str, Any], name: str | None = None) -> _native.Reader:
    name = name or name_of(source)
    opened = _existing(source) if isinstance(source, (str, os.PathLike)) else _chunks(source)
    graphs = _native.Reader(opened, printable(name), options)
    for note in graphs.notes:
        warn(f"{name}: {note}")
    return graphs


def without_idle(options: dict[str, Any]) -> dict[str, Any]:
    """Warns of the keywords that matter only for a kept embedding, if none is kept."""
    if options.get("keep_embedding"):
        return options
    for name in ("y_axis", "outer_face"):
        if options.get(name) is not None:
            warn(f"{name} has no effect on the answer without keep_embedding=True")
    # An idle face need not exist. The axis stays, for the coordinates that `explain` passes on.
    return options | {"outer_face": None}


def content(source: File) -> bytes:
    if not isinstance(source, (str, os.PathLike)):
        return b"".join(iter(_chunks(source), b""))
    name = _existing(source)
    try:
        return Path(name).read_bytes()
    except OSError as error:
        raise InputError(f"{name}: cannot be read: {error.strerror}", name) from error


def printable(text: str) -> str:
    """Without the lone surrogates that UTF-8 cannot hold."""
    return text if text.isascii() else text.encode(errors="backslashreplace").decode()


def warn(message: str) -> None:
    """Blames the caller's line, however deep in the package this is called."""
    frame, level = inspect.currentframe(), 1
    while frame and frame.f_globals.get("__package__") == __package__:
        frame, level = frame.f_back, level + 1
    warnings.warn(message, InputWarning, stacklevel=level)


def replace(path: FilePath, data: bytes) -> None:
    """The old file stays until the new one is whole. A link stays a link, and a device is written to."""
    if os.path.exists(path) and not os.path.isfile(path):
        Path(path).write_bytes(data)
        return
    target = Path(path).resolve()
    draft = target.with_name(f".fanplanar-{uuid.uuid4().hex}")
    try:
        with draft.open("xb") as file:
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        if target.exists():
            shutil.copymode(target, draft)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        with contextlib.suppress(OSError):
            draft.unlink()
