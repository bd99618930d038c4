"""Timing calls and whole processes, and reporting ratios against their targets."""

import os
import subprocess
import sys
import time
from collections.abc import Callable, Sequence
from dataclasses import dataclass
from pathlib import Path

ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Figure:
    """`met` is None for a figure that has no target."""

    name: str
    measured: str
    target: str = ""
    met: bool | None = None


@dataclass(frozen=True)
class Process:
    seconds: float
    megabytes: float
    output: str


def at_most(name: str, value: float, limit: float, unit: str, basis: str = "") -> Figure:
    return Figure(name, f"{value:.3g} {unit}{basis and f' ({basis})'}", f"at most {limit:g}", bool(value <= limit))


def at_least(name: str, value: float, limit: float, unit: str, basis: str = "") -> Figure:
    return Figure(name, f"{value:.3g} {unit}{basis and f' ({basis})'}", f"at least {limit:g}", bool(value >= limit))


def best_time(call: Callable[[], object], repeats: int = 1) -> float:
    times = []
    for _ in range(repeats):
        start = time.perf_counter()
        call()
        times.append(time.perf_counter() - start)
    return min(times)


def process(command: Sequence[object], expected_status: int = 0) -> Process:
    """Wall time and peak resident memory of a new process. Needs Linux or macOS."""
    start = time.perf_counter()
    with subprocess.Popen(list(map(str, command)), stdout=subprocess.PIPE, stderr=subprocess.STDOUT, cwd=ROOT) as child:
        assert child.stdout is not None
        output = child.stdout.read().decode()
        _, status, usage = os.wait4(child.pid, 0)
    if os.waitstatus_to_exitcode(status) != expected_status:
        raise RuntimeError(f"{command} failed:\n{output}")
    return Process(time.perf_counter() - start, usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 976.6), output)


def python(code: str) -> Process:
    return process([sys.executable, "-c", code])
