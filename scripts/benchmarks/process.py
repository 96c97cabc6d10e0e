"""Runs a program, and measures the whole process."""

import os
import platform
import re
import shutil
import subprocess
import sys
import tempfile
import threading
import time
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import IO

# A run that takes this much longer than it should is stopped.
PATIENCE_SECONDS = 60.0


class BenchmarkError(Exception):
    """The benchmark cannot go on; the message says why."""


@dataclass(frozen=True)
class Run:
    code: int
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: str
    message: str
    """The last line on standard error."""

    def costs(self) -> dict[str, float]:
        return {"seconds": self.seconds, "cpu_seconds": self.cpu_seconds, "megabytes": self.megabytes}

    def checked(self) -> "Run":
        if self.code != 0:
            raise BenchmarkError(self.message or f"ended with code {self.code}")
        return self


def run(command: Sequence[str | Path], limit: float = 0, source: IO[bytes] | None = None) -> Run:
    with tempfile.TemporaryFile() as output, tempfile.TemporaryFile() as messages:
        start = time.perf_counter()
        with subprocess.Popen(
            command, stdin=source or subprocess.DEVNULL, stdout=output, stderr=messages
        ) as child:
            watchdog = threading.Timer(limit + PATIENCE_SECONDS, child.kill)
            watchdog.start()
            try:
                _, status, usage = os.wait4(child.pid, 0)
                seconds = time.perf_counter() - start
            finally:
                watchdog.cancel()
            child.returncode = os.waitstatus_to_exitcode(status)
        output.seek(0)
        messages.seek(0)
        return Run(
            child.returncode,
            seconds,
            usage.ru_utime + usage.ru_stime,
            usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6,
            output.read().decode(errors="replace"),
            messages.read().decode(errors="replace").strip().rpartition("\n")[2],
        )


def processor() -> str:
    info = Path("/proc/cpuinfo")
    found = re.search(r"model name\s*: (.*)", info.read_text() if info.exists() else "")
    return found[1] if found else platform.machine()


class Product:
    """The fanplanar command."""

    def __init__(self, path: Path) -> None:
        found = str(path.resolve()) if path.is_file() else shutil.which(path)
        if found is None:
            raise BenchmarkError(f"there is no {path}; run cargo build --release, or give --fanplanar")
        self.path = found

    def run(self, *arguments: str | Path, limit: float = 0, source: IO[bytes] | None = None) -> Run:
        return run([self.path, *arguments], limit, source)

    def setting(self) -> str:
        version = self.run("--version").checked().output.strip()
        return f"{processor()}, {os.cpu_count()} cores, {version}"
