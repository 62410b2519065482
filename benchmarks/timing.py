"""Measuring, and saying whether a target is met."""

import statistics
import time
import tracemalloc
from collections.abc import Callable

from prestress_core.base import cache

Work = Callable[[], object]


def seconds(*works: Work, repeats: int = 15) -> list[float]:
    """Medians, taken in turn so that a busy moment slows them all alike."""
    taken: list[list[float]] = [[] for _ in works]
    for _ in range(repeats + 1):
        for work, times in zip(works, taken, strict=True):
            cache.clear()
            start = time.process_time()
            work()
            times.append(time.process_time() - start)
    return [statistics.median(times[1:]) for times in taken]


def peak_megabytes(work: Work) -> float:
    cache.clear()
    tracemalloc.start()
    work()
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    return peak / 1e6


def report(what: str, value: float, target: str, met: bool) -> None:
    print(f"{what:<68}{value:>9.3g}  {target:<8}{'met' if met else 'MISSED'}", flush=True)
