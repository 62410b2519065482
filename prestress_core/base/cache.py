"""One cache for the whole process, bounded by the memory that its entries hold."""

import threading
from collections.abc import Callable, Hashable
from typing import Any, NamedTuple, TypeVar
from weakref import WeakValueDictionary

from cachetools import LRUCache

from prestress_core.base import progress
from prestress_core.base.errors import NotApplicableError
from prestress_core.base.progress import OverBudgetError

MOST_BYTES = 200_000_000
ENTRY_BYTES, OBJECT_BYTES = 1000, 100

T = TypeVar("T")


class _Entry(NamedTuple):
    size: int
    value: Any = None
    reason: str = ""  # why the calculation does not apply
    error: type[NotApplicableError] = NotApplicableError
    refused_at: progress.Cost | None = None  # what it was found to take, at the least


_entries: LRUCache[Hashable, _Entry] = LRUCache(MOST_BYTES, lambda entry: entry.size)
_computing: "WeakValueDictionary[Hashable, threading.Lock]" = WeakValueDictionary()
_lock = threading.Lock()


def size_of(value: object) -> int:
    """In bytes. Whatever keeps arrays out of sight, or gains them as it is read, has `nbytes`."""
    total, seen, waiting = 0, set(), [value]
    while waiting:
        item = waiting.pop()
        if id(item) in seen:
            continue
        seen.add(id(item))
        total += OBJECT_BYTES
        if isinstance(item, str | bytes):
            total += len(item)
        elif isinstance(item, tuple | list | dict):
            waiting += item.values() if isinstance(item, dict) else item
        elif isinstance(size := getattr(item, "nbytes", None), int):
            total += size
        elif type(item).__module__.startswith("prestress_"):
            waiting += getattr(item, "__dict__", {}).values()
    return total


def _find(key: Hashable) -> _Entry | None:
    """Raises at once for work that is known to be past the budget."""
    budget = progress.current_budget()
    with _lock:
        entry: _Entry | None = (budget.held.get(key) if budget else None) or _entries.get(key)
    if entry and entry.refused_at:
        if budget and entry.refused_at.exceeds(budget.most):
            raise OverBudgetError(entry.refused_at)
        return None
    return entry


def _keep(key: Hashable, entry: _Entry) -> _Entry:
    with _lock:
        if entry.size <= MOST_BYTES:
            _entries[key] = entry
        elif budget := progress.current_budget():
            budget.held[key] = entry
    return entry


def _computed(key: Hashable, compute: Callable[[], object]) -> _Entry:
    """Thirty people who open one link wait for one calculation, and share it."""
    with _lock:
        turn = _computing.setdefault(key, threading.Lock())
    with progress.job() as is_whole_job, progress.holding(turn):
        try:
            if entry := _find(key):
                return entry
            value = compute()
        except NotApplicableError as reason:
            return _keep(key, _Entry(ENTRY_BYTES, reason=str(reason), error=type(reason)))
        except OverBudgetError as over:
            if is_whole_job:
                _keep(key, _Entry(ENTRY_BYTES, refused_at=over.cost))
            raise
        return _keep(key, _Entry(ENTRY_BYTES + size_of(value), value))


def remembered(key: Hashable, compute: Callable[[], T]) -> T:
    """A `NotApplicableError` is remembered too, and raised again."""
    entry = _find(key) or _computed(key, compute)
    if entry.reason:
        raise entry.error(entry.reason)
    value: T = entry.value
    return value


def bytes_held() -> float:
    return _entries.currsize


def clear() -> None:
    with _lock:
        _entries.clear()
