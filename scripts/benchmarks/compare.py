"""Compares the saved rows of two runs, to tell whether a change made the program slower."""

from collections.abc import Sequence
from pathlib import Path

from .process import BenchmarkError
from .report import Row, read_rows, table

Pair = tuple[Row, Row]


def paired_rows(old: Path, new: Path) -> dict[str, list[Pair]]:
    """Returns the cases that were measured into both folders, by the table that they belong to."""
    parts: dict[str, list[Pair]] = {}
    for file in sorted(old.glob("*.jsonl")):
        if (new / file.name).exists():
            before = {row["name"]: row for row in read_rows(file)}
            for row in read_rows(new / file.name):
                if row["name"] in before:
                    parts.setdefault(row.get("part", file.stem), []).append((before[row["name"]], row))
    if not parts:
        raise BenchmarkError(f"{old} and {new} have no case in common")
    return parts


def totals(pairs: Sequence[Pair], key: str) -> str:
    known = [(old[key], new[key]) for old, new in pairs if key in old and key in new]
    before, after = sum(old for old, _ in known), sum(new for _, new in known)
    return f"{before:,.2f} to {after:,.2f} ({after / before - 1:+.0%})" if before else "-"


def outcome(row: Row) -> object:
    return row.get("error") or row["outcome"]


def tables(old: Path, new: Path) -> str:
    """One table sums the costs of each part. A second lists the cases whose outcomes differ, if any do."""
    parts = paired_rows(old, new)
    keys = "seconds", "cpu_seconds", "megabytes"
    costs = ([part, len(pairs), *(totals(pairs, key) for key in keys)] for part, pairs in parts.items())
    found = [table(["Part", "Cases", "Time, s", "Processor time, s", "Sum of peak memory, MB"], costs)]
    outcomes = ([a["name"], outcome(a), outcome(b)] for pairs in parts.values() for a, b in pairs)
    if changed := [line for line in outcomes if line[1] != line[2]]:
        found.append(table(["Case", "Old outcome", "New outcome"], changed))
    return "\n\n".join(found)
