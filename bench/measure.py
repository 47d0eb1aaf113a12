"""Timing whole processes."""

import os
import signal
import subprocess
import threading
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Protocol, TypeVar

MOST_RUNS = 5
# A measurement is repeated until it has taken this long in all.
SECONDS_PER_MEASUREMENT = 1.5


class FailedError(Exception):
    """A process ended with another status than expected, or ran out of time."""


class Timed(Protocol):
    @property
    def seconds(self) -> float: ...


T = TypeVar("T", bound=Timed)


@dataclass(frozen=True)
class Run:
    seconds: float
    peak_bytes: int


def fastest(measure: Callable[[], T]) -> T:
    deadline = time.perf_counter() + SECONDS_PER_MEASUREMENT
    results = [measure()]
    while len(results) < MOST_RUNS and time.perf_counter() < deadline:
        results.append(measure())
    return min(results, key=lambda result: result.seconds)


def run(command: Sequence[str | Path], output: Path, timeout: float, status: int = 0) -> Run:
    """Runs a command with its standard output in a file.

    GNU time reports the memory, because a direct child's peak would include this process's own.
    """
    report = output.with_suffix(".memory")
    timed: list[str | Path] = ["/usr/bin/time", "--quiet", "--format=%M", f"--output={report}", *command]
    with output.open("wb") as sink:
        start = time.perf_counter()
        child = subprocess.Popen(timed, stdin=subprocess.DEVNULL, stdout=sink, stderr=subprocess.PIPE, process_group=0)
        alarm = threading.Timer(timeout, os.killpg, (child.pid, signal.SIGKILL))
        alarm.start()
        try:
            errors = child.communicate()[1]
        finally:
            alarm.cancel()
            if child.poll() is None:
                os.killpg(child.pid, signal.SIGKILL)
        seconds = time.perf_counter() - start
    if seconds >= timeout:
        raise FailedError(f"over {timeout:g} s")
    if child.returncode != status:
        raise FailedError(f"exit {child.returncode}: {errors.decode(errors='replace').strip()[-200:]}")
    return Run(seconds, 1024 * int(report.read_text()))
