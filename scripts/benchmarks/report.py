"""Keeps raw rows, and puts tables into a page."""

import json
import re
import sys
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from .process import BenchmarkError

Row = dict[str, Any]


def read_rows(path: Path) -> list[Row]:
    try:
        rows = [json.loads(line) for line in path.read_text("utf-8").splitlines()]
    except ValueError as error:
        raise BenchmarkError(f"{path} is damaged: {error}") from error
    if not rows:
        raise BenchmarkError(f"{path} has no rows")
    return rows


def replace_file(path: Path, text: str) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    draft = path.with_name(f".{path.name}.part")
    draft.write_text(text, "utf-8")
    draft.replace(path)


class Journal:
    """Saves each row at once, so that a stopped run loses nothing."""

    def __init__(self, path: Path, setting: str, resume: bool) -> None:
        self.path, self.setting = path, setting
        self.rows = read_rows(path) if resume and path.exists() else []

    def has(self, name: str) -> bool:
        return any(row["name"] == name for row in self.rows)

    def add(self, name: str, row: Row) -> None:
        self.rows.append({"name": name, **row, "setting": self.setting})
        replace_file(self.path, "".join(json.dumps(row) + "\n" for row in self.rows))
        outcome = row.get("error") or f"{row['seconds']:.2f} s, {row['outcome']}"
        print(f"{name}: {outcome}", file=sys.stderr)


def table(header: Sequence[str], lines: Iterable[Sequence[object]]) -> str:
    def line(cells: Sequence[object]) -> str:
        return "".join("| " + str(cell).replace("|", r"\|") + " " for cell in cells)

    return "|\n".join([line(header), "|---" * len(header), *map(line, lines)]) + "|"


def share(flags: Sequence[bool]) -> str:
    if not flags:
        return "-"
    return f"{sum(flags)} of {len(flags)} ({100 * sum(flags) // len(flags)}%)"


def settings(rows: Sequence[Row]) -> str:
    return f"Measured on {'; '.join(sorted({row['setting'] for row in rows}))}."


def publish(tables: dict[str, str], page: Path | None) -> None:
    print("\n\n".join(tables.values()))
    if page is not None:
        insert(tables, page)


def insert(tables: dict[str, str], page: Path) -> None:
    """Puts each table between its two marks."""
    text = page.read_text("utf-8")
    for name, body in tables.items():
        start, end = f"<!-- table {name} -->", "<!-- end -->"
        found = re.search(f"{re.escape(start)}(.*?){end}", text, re.DOTALL)
        if found is None:
            raise BenchmarkError(f"{page} lacks the marks {start} and {end}")
        text = f"{text[: found.start(1)]}\n\n{body}\n\n{text[found.end(1) :]}"
    replace_file(page, text)
