"""`sweep`: the counts of answers over many graphs."""

from __future__ import annotations

import shlex
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from typing import TYPE_CHECKING, Any, TypeAlias

from . import _files, _native
from ._errors import InputError, NotAGraphError
from ._options import Sweeping, checked
from ._pins import with_pins

if TYPE_CHECKING:
    from typing_extensions import Unpack

Answer: TypeAlias = int | str
"""A least height, or one of "yes", "no", "none", "minimal" and "unknown"."""

_WORDS = ("yes", "no", "none", "minimal", "unknown")
# A program that fails says why in its first few lines.
_MESSAGE_BYTES = 2000


class Command:
    """A program that prints graphs, such as `Command("nauty-geng -c 8")`. No shell runs it."""

    def __init__(self, words: str | Sequence[str]) -> None:
        self.words = shlex.split(words) if isinstance(words, str) else [str(word) for word in words]
        if not self.words:
            raise InputError("the command is empty")

    def __repr__(self) -> str:
        return f"Command({shlex.join(self.words)!r})"


@dataclass
class Summary:
    """What a sweep found. Summaries can be added."""

    counts: Counter[tuple[int, Answer]] = field(default_factory=Counter)
    """How many graphs there are for each number of vertices and answer."""
    graphs: list[tuple[str, Answer]] = field(default_factory=list)
    """The name and the answer of each graph that `only` or `minimal` kept. A graph6 graph's name is its line."""
    notes: list[str] = field(default_factory=list, compare=False)
    """What else there is to know about single graphs: the first 100 notes of each source."""

    @property
    def totals(self) -> Counter[Answer]:
        """How many graphs there are for each answer."""
        totals: Counter[Answer] = Counter()
        for (_, answer), count in self.counts.items():
            totals[answer] += count
        return totals

    def __add__(self, other: Summary) -> Summary:
        return Summary(self.counts + other.counts, self.graphs + other.graphs, self.notes + other.notes)

    def __str__(self) -> str:
        answers = sorted(
            self.totals, key=lambda answer: (_WORDS.index(answer) if isinstance(answer, str) else -1, answer)
        )
        rows: dict[int | str, list[int]] = {
            vertices: [self.counts[vertices, answer] for answer in answers]
            for vertices, _ in sorted(self.counts, key=lambda cell: cell[0])
        }
        rows["all"] = [self.totals[answer] for answer in answers]
        table = [["vertices", "graphs", *answers], *([label, sum(row), *row] for label, row in rows.items())]
        return "\n".join("\t".join(map(str, row)) for row in table)


def sweep(
    source: _files.File | Command | Iterable[_files.File | Command], **options: Unpack[Sweeping]
) -> Summary:
    """Finds the least height of each graph of a stream or, with `layers`, tests it, and counts the answers.

    Args:
        source: A path, an open file, a file's bytes or a `Command`; or several of these.
        only: Keep the names of the graphs with this answer, or one of these.
        minimal: Answer "minimal" for a graph that has no drawing, but has one without any single edge.
            Those are kept, unless `only` says otherwise.
        shard: A pair (i, n) takes every nth graph of each source, from number i on; i runs from 0.

    The other keywords are as for `height`.
    """
    given = with_pins(_files.without_idle(checked("sweep", options, Sweeping)), str)
    only: Any = given.get("only")
    if only is None:
        only = ["minimal"] if given.get("minimal") else []
    words = [
        str(answer)
        for answer in (only if isinstance(only, Iterable) and not isinstance(only, str) else [only])
    ]
    sources: Any = source if isinstance(source, Iterable) and not _files.is_file(source) else [source]
    summary = Summary()
    for each in sources:
        if not (isinstance(each, Command) or _files.is_file(each)):
            raise NotAGraphError(f"sweep() takes files and commands, not {type(each).__name__}")
        counts, kept, notes = (
            _run(each, words, given)
            if isinstance(each, Command)
            else _native.sweep(_files.reader(each, given), words, given)
        )
        summary.counts.update({(vertices, _answer(word)): count for vertices, word, count in counts})
        summary.graphs.extend((name, _answer(word)) for name, word in kept)
        summary.notes.extend(notes)
    return summary


def _answer(word: str) -> Answer:
    return int(word) if word.isdigit() else word


def _run(
    command: Command, only: list[str], options: dict[str, Any]
) -> tuple[list[tuple[int, str, int]], list[tuple[str, str]], list[str]]:
    name = shlex.join(command.words)
    with tempfile.TemporaryFile() as messages:
        try:
            process = subprocess.Popen(
                command.words, stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=messages
            )
        except OSError as error:
            raise InputError(f"{name}: cannot be run: {error.strerror}", name) from error
        with process:
            try:
                found = _native.sweep(_files.reader(process.stdout or b"", options, name), only, options)
            except BaseException:
                process.kill()
                raise
        # The graphs of a generator that failed are not all of them.
        if process.returncode:
            messages.seek(0)
            cause = messages.read(_MESSAGE_BYTES).decode(errors="replace").strip()
            raise InputError(f"{name}: failed with exit status {process.returncode}: {cause}", name)
    return found
