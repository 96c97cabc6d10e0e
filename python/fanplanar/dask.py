"""Runs a sweep on a `dask.distributed` cluster. `pip install 'fanplanar[dask]'` installs what that needs.

Each worker needs this package, and the generator on its path or the files under the same names.
"""

from __future__ import annotations

import functools
import os
import uuid
from collections.abc import Iterable
from typing import TYPE_CHECKING, Any

from . import _files, _sweep
from ._errors import OptionError
from ._options import FilePath, Parsing, Sweeping, checked
from ._sweep import Command, Summary

if TYPE_CHECKING:
    from distributed import Client, Future
    from typing_extensions import Unpack

__all__ = ["sweep"]

# Parts differ in cost, and a lost worker loses the one that it is at, so each thread gets several.
_PARTS_PER_THREAD = 8


def sweep(
    client: Client,
    source: FilePath | Command | Iterable[FilePath | Command],
    *,
    parts: int | None = None,
    **options: Unpack[Sweeping],
) -> Summary:
    """Like `fanplanar.sweep`, with one task for each part. The graphs that are kept come in the order of the parts.

    The part of a worker that is lost runs again elsewhere, and counts once.

    Args:
        source: A path or a `Command`, or several of these.
        parts: Into how many tasks to split each. A command gets nauty's `res/mod` as its last word, unless
            this is 1; a file is split into shards. The default is 8 for each thread of the cluster for a
            command, and 1 for a file.
    """
    given = _files.without_idle(checked("sweep", options, Sweeping))
    given["threads"] = 1 if given.get("threads") is None else given["threads"]
    if parts is not None and not (hasattr(parts, "__index__") and parts >= 1):
        raise OptionError(f"parts must be a whole number from 1, not {parts!r}")
    if given.get("shard") is not None:
        raise OptionError("parts takes the place of shard")
    # Finds bad values here, and not once on each worker.
    _sweep.sweep(b"", **given | {name: None for name in Parsing.__annotations__})

    tasks: list[tuple[str | Command, dict[str, Any]]] = []
    for each in [source] if isinstance(source, (str, os.PathLike, Command)) else source:
        if isinstance(each, Command):
            count = parts or _PARTS_PER_THREAD * max(1, sum(client.nthreads().values()))
            tasks += [(Command([*each.words, *[f"{i}/{count}"] * (count > 1)]), given) for i in range(count)]
        else:
            tasks += [(os.path.abspath(each), given | {"shard": (i, parts or 1)}) for i in range(parts or 1)]

    run = uuid.uuid4().hex
    futures = [
        client.submit(functools.partial(_sweep.sweep, part, **keywords), key=f"fanplanar-{run}-{number}")
        for number, (part, keywords) in enumerate(tasks)
    ]
    return _collect(client, futures)


def _collect(client: Client, futures: list[Future[Summary]]) -> Summary:
    """Fetches each part as it ends, so that it is not lost with its worker later."""
    from distributed import as_completed

    found = {}
    try:
        for future in as_completed(futures, loop=client.loop):
            found[future.key] = future.result()
            future.release()
    finally:
        client.cancel([future for future in futures if future.key not in found])
    return sum((found[future.key] for future in futures), Summary())
