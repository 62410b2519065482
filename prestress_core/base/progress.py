"""Work is measured as it runs, so that a shared server can show it, queue it and refuse it.

Long loops go through `over`. Outside `allowing`, as in a script, nothing is measured or refused.
"""

import threading
import time
from collections.abc import Callable, Hashable, Iterator, Sequence
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field
from typing import Any, NamedTuple, TypeVar

T = TypeVar("T")


class Cost(NamedTuple):
    seconds: float = 0.0  # of the processor, in the thread that does the work
    peak_bytes: float = 0.0

    def exceeds(self, limit: "Cost") -> bool:
        return self.seconds > limit.seconds or self.peak_bytes > limit.peak_bytes


NOTHING = Cost()
QUICK = Cost(0.3, 60e6)  # up to this, work runs beside any other
IN_PASSING = Cost(2.0, 60e6)  # for a result that the page can do without
UNASKED = Cost(10.0, 250e6)
MOST = Cost(900.0, 1000e6)  # beyond this, only from the command line or Python
SAMPLE = 1.0  # seconds that a loop runs before its pace is trusted
PATIENCE = 0.3  # seconds before progress is first shown, and between reports of it

# There are two queues, so that ordinary work never waits behind what someone agreed to wait for.
_ordinary_queue, _heavy_queue = threading.Lock(), threading.Lock()


class OverBudgetError(Exception):
    """`cost` is the least that the work would take."""

    def __init__(self, cost: Cost) -> None:
        self.cost = cost


@dataclass(eq=False)
class _Loop:
    label: str
    total: int
    started: float
    may_end_early: bool
    done: int = 0

    def ends_at(self, now: float, sample: float) -> float:
        """The item in hand counts as finished, so the forecast errs on the early side."""
        if self.may_end_early or (taken := now - self.started) <= sample:
            return now
        return self.started + taken * self.total / (self.done + 1)


@dataclass(eq=False)
class Budget:
    """What one run of a page may take. `show` gets the share done and a label, and may raise."""

    most: Cost
    show: Callable[[float, str], object]
    spent: float = 0.0  # seconds, by the jobs that have ended
    due: float = 0.0  # when progress may next be shown, by the clock on the wall
    held: dict[Hashable, Any] = field(default_factory=dict)  # results too large for the cache


@dataclass(eq=False)
class _Job:
    budget: Budget
    started: float  # by the thread's own clock
    loops: list[_Loop] = field(default_factory=list)
    peak_bytes: float = 0.0
    queue: "threading.Lock | None" = None

    def check(self) -> None:
        now, most = time.thread_time(), self.budget.most
        sample = min(SAMPLE, most.seconds / 4)
        ends_at = max((loop.ends_at(now, sample) for loop in self.loops), default=now)
        cost = Cost(ends_at - self.started, self.peak_bytes)
        if cost.exceeds(most._replace(seconds=most.seconds - self.budget.spent)):
            raise OverBudgetError(cost)
        so_far = Cost(self.budget.spent + now - self.started, self.peak_bytes)
        if self.queue is None and so_far.exceeds(QUICK):
            queue = _heavy_queue if most.exceeds(UNASKED) else _ordinary_queue
            self.wait_for(queue)
            self.queue = queue
        if so_far.seconds >= PATIENCE and time.monotonic() >= self.budget.due:
            done = self.loops[0].done / self.loops[0].total if self.loops else 0.0
            label = next((loop.label for loop in self.loops if loop.label), "Computing")
            self.budget.show(done, f"{label}: {done:.0%}")
            self.budget.due = time.monotonic() + PATIENCE

    def wait_for(self, lock: "threading.Lock") -> None:
        self.leave_queue()  # since whoever has the lock may be waiting in it
        while not lock.acquire(timeout=PATIENCE):
            self.budget.show(0.0, "Waiting for another calculation")

    def leave_queue(self) -> None:
        if self.queue:
            self.queue.release()
            self.queue = None


_budget: ContextVar[Budget | None] = ContextVar("budget", default=None)
_job: ContextVar[_Job | None] = ContextVar("job", default=None)


@contextmanager
def allowing(budget: Budget) -> Iterator[None]:
    """Within this, and in this thread only, a job that would pass the budget raises."""
    token = _budget.set(budget)
    try:
        yield
    finally:
        _budget.reset(token)


def current_budget() -> Budget | None:
    return _budget.get()


@contextmanager
def job() -> Iterator[bool]:
    """Measures the work within it. It gives False inside another job, or with no budget."""
    if _job.get() or (budget := _budget.get()) is None:
        yield False
        return
    token = _job.set(started := _Job(budget, time.thread_time()))
    try:
        yield True
    finally:
        _job.reset(token)
        started.leave_queue()
        budget.spent += time.thread_time() - started.started


@contextmanager
def holding(lock: "threading.Lock") -> Iterator[None]:
    """A job shows that it is waiting for the lock, and can be stopped meanwhile."""
    if not lock.acquire(blocking=False):
        running.wait_for(lock) if (running := _job.get()) else lock.acquire()
    try:
        yield
    finally:
        lock.release()


def checkpoint(peak_bytes: float = 0.0) -> None:
    """Here a job may be shown, queued or stopped. Give the size of any arrays that are to come."""
    if running := _job.get():
        running.peak_bytes = max(running.peak_bytes, peak_bytes)
        running.check()


def over(items: Sequence[T], label: str = "", *, may_end_early: bool = False) -> Iterator[T]:
    """The items, with a checkpoint before each. They should take about equally long.

    A search that may end early is charged for the time that it has taken, and is not forecast.
    """
    if (running := _job.get()) is None:
        yield from items
        return
    running.loops.append(loop := _Loop(label, len(items), time.thread_time(), may_end_early))
    try:
        for done, item in enumerate(items):
            loop.done = done
            running.check()
            yield item
    finally:
        running.loops.remove(loop)
