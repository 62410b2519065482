"""The one door: what it caches, and how it measures, shares and refuses work."""

import gc
import threading
import tracemalloc
from concurrent.futures import ThreadPoolExecutor
from types import SimpleNamespace

import numpy as np
import pytest

from prestress_core import Analysis, NotApplicableError, analyse, check, load
from prestress_core.analysis import in_passing, remember
from prestress_core.base import cache, progress
from prestress_core.base.progress import Budget, Cost, OverBudgetError, allowing
from prestress_core.member.member import build_member
from prestress_core.project.gallery import EXAMPLES
from prestress_core.results.result import run_method
from tests.conftest import checked

GIRDER = load("example:bulb-tee")


@pytest.fixture
def clock(monkeypatch):
    """Time passes only when a test says so."""
    clock = SimpleNamespace(now=0.0)
    clock.thread_time = clock.monotonic = lambda: clock.now
    monkeypatch.setattr(progress, "time", clock)
    return clock


def unasked(show=lambda *_: None):
    return allowing(Budget(progress.UNASKED, show))


def working(clock, items, each):
    def work():
        for _ in progress.over(range(items), "Trying"):
            clock.now += each
        return "done"

    return work


def test_equal_projects_share_a_result_and_others_do_not():
    assert analyse(GIRDER) is Analysis(load("example:bulb-tee"), "ghali").result
    assert analyse(GIRDER) is not analyse(GIRDER.edit({"environment.humidity": 69.0}))
    assert check(GIRDER) is Analysis(GIRDER).verdict


def test_the_run_that_writes_the_calculation_gives_the_same_result():
    cache.clear()
    analysis = Analysis(GIRDER, "ghali")
    analysis.calculation()
    alone = run_method(build_member(GIRDER), "ghali")
    assert list(analysis.result.records()) == list(alone.records())


def test_a_method_that_does_not_apply_says_so_every_time():
    analysis = Analysis(GIRDER.edit({"tendons": None}), "pci-handbook")
    for _ in range(2):
        with pytest.raises(NotApplicableError) as raised:
            _ = analysis.result
        assert str(raised.value) == analysis.outcome


def test_long_work_is_refused_once_its_pace_is_known_and_then_at_once(clock):
    work = working(clock, 1000, 0.1)
    for _ in range(2):
        with pytest.raises(OverBudgetError) as over, unasked():
            remember(None, "long", work)
        assert 90 < over.value.cost.seconds <= 100
        assert clock.now < progress.SAMPLE + 0.2
    with allowing(Budget(progress.MOST, lambda *_: None)):
        assert remember(None, "long", work) == "done"
    with unasked():
        assert remember(None, "long", work) == "done"


def test_a_search_is_charged_for_the_turns_that_it_takes_not_those_that_it_might(clock):
    def search(turns):
        for turn in progress.over(range(100), may_end_early=True):
            clock.now += 1
            if turn + 1 == turns:
                break
        return "found"

    with unasked():
        assert remember(None, "short search", lambda: search(5)) == "found"
    with pytest.raises(OverBudgetError) as over, unasked():
        remember(None, "long search", lambda: search(50))
    assert over.value.cost.seconds == progress.UNASKED.seconds + 1


def test_many_short_jobs_cannot_pass_the_budget_together(clock):
    with pytest.raises(OverBudgetError), unasked():
        for number in range(100):
            remember(None, number, working(clock, 5, 0.1))
    assert clock.now == pytest.approx(progress.UNASKED.seconds, abs=0.11)


def test_progress_is_shown_only_for_slow_work_and_rises(clock):
    shown = []
    with unasked(lambda done, label: shown.append((done, label))):
        remember(None, "quick", working(clock, 10, 0.01))
        assert not shown
        remember(None, "slow", working(clock, 10, 0.5))
    assert shown == [(n / 10, f"Trying: {n}0%") for n in range(1, 10)]


def test_in_passing_gives_only_what_is_quick_or_known(clock):
    def read():
        return remember(None, "slow", working(clock, 10, 0.5))

    assert in_passing(read) is None
    assert read() == in_passing(read) == "done"


def test_arrays_past_the_budget_are_never_made():
    with pytest.raises(OverBudgetError) as over, allowing(Budget(Cost(10, 1e5), print)):
        analyse(GIRDER.edit({"title": "Too large"}))
    assert over.value.cost.peak_bytes == build_member(GIRDER).peak_bytes


def test_stopped_work_leaves_nothing_behind(monkeypatch):
    def stop(*_):
        raise KeyboardInterrupt

    monkeypatch.setattr(progress, "PATIENCE", 0.0)
    with pytest.raises(KeyboardInterrupt), unasked(stop):
        with ThreadPoolExecutor(1) as pool:  # which the budget of this thread does not reach
            assert pool.submit(analyse, GIRDER, "aemm").result().value("loss") > 0
        analyse(GIRDER)
    assert analyse(GIRDER).value("loss") == run_method(build_member(GIRDER), "ghali").value("loss")


def test_many_who_ask_at_once_share_one_calculation(monkeypatch):
    monkeypatch.setattr(progress, "PATIENCE", 0.001)
    runs, waiting = [], threading.Semaphore(0)

    def compute():
        runs.append(1)
        assert waiting.acquire(timeout=30)

    def ask(_):
        with unasked(lambda *_: waiting.release()):
            remember(None, "asked by many", compute)

    with ThreadPoolExecutor(5) as pool:
        list(pool.map(ask, range(5)))
    assert runs == [1]


def test_the_cache_is_bounded():
    for number in range(30):
        remember(None, ("filler", number), lambda: np.empty(cache.MOST_BYTES // 80))
    assert cache.MOST_BYTES / 2 < cache.bytes_held() <= cache.MOST_BYTES
    cache.clear()


def test_what_is_larger_than_the_cache_serves_its_page_and_is_not_kept():
    cache.clear()
    with unasked():
        large = remember(None, "large", lambda: np.empty(cache.MOST_BYTES // 4))
        assert remember(None, "large", lambda: None) is large
    assert cache.bytes_held() == 0


@pytest.mark.parametrize("name", EXAMPLES)
def test_the_cache_is_charged_for_all_that_an_analysis_holds_once_it_is_read(name):
    def read(project):
        cache.clear()
        for result in Analysis(project).compare(["ghali", "aemm", "huang"])[0].values():
            assert list(result.records()) and result.findings is not None
        assert check(project).checks

    project = checked(load(f"example:{name}"))
    read(project)  # so that tables and modules which load on first use are not counted
    tracemalloc.start()
    read(project)
    gc.collect()
    held = tracemalloc.get_traced_memory()[0]
    tracemalloc.stop()
    assert held <= cache.bytes_held() <= 6 * held
