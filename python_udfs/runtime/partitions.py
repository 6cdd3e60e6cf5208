"""Runs a kernel's partitions, on this machine or on Dask, and keeps their order.

Callers add results up in that order, so neither the workers nor their number changes a digit.
"""

import os
import sys
import time
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from concurrent.futures import Executor, Future, ThreadPoolExecutor
from contextlib import AbstractContextManager, contextmanager, nullcontext
from functools import partial
from queue import SimpleQueue
from threading import Lock
from typing import Any, TypeVar

from threadpoolctl import threadpool_limits

from python_udfs.runtime.source import source_digest
from python_udfs.runtime.workers import Worker

Part = TypeVar("Part")
Result = TypeVar("Result")

PROGRESS_PREFIX = "Progress: "
_MOST_CORES = 8
_SECONDS_BETWEEN_REPORTS = 10
_SECONDS_TO_CONNECT = 5


def usable_cores() -> int:
    affinity = getattr(os, "sched_getaffinity", None)
    return min(len(affinity(0)) if affinity else os.cpu_count() or 1, _MOST_CORES)


@contextmanager
def _threads(count: int) -> Iterator[tuple[Executor, int]]:
    # The matrices are too small for BLAS's own threads, which only slow each other down.
    with threadpool_limits(1, "blas"), ThreadPoolExecutor(count) as pool:
        yield pool, count


class _Processes(ThreadPoolExecutor):
    """Each thread hands its work to a process, and waits. The first work starts them all."""

    def __init__(self, count: int) -> None:
        super().__init__(count)
        self.count = count
        self.workers: list[Worker] = []
        self._idle: SimpleQueue[Worker] = SimpleQueue()
        self._starting = Lock()

    def submit(self, work: Callable[..., Result], /, *args: Any, **kwargs: Any) -> Future[Result]:
        with self._starting:
            while len(self.workers) < self.count:
                self.workers.append(worker := Worker())
                self._idle.put(worker)
        return super().submit(self._call, partial(work, *args, **kwargs))

    def _call(self, work: Callable[[], Result]) -> Result:
        worker = self._idle.get()
        try:
            return worker.call(work)
        finally:
            self._idle.put(worker)


_open_pools: list[_Processes] = []


@contextmanager
def local_processes(count: int) -> Iterator[None]:
    """While this is open, partitions run in processes, and not on threads that share one lock."""
    pool = _Processes(count)
    _open_pools.append(pool)
    try:
        yield
    finally:
        _open_pools.remove(pool)
        for worker in pool.workers:
            worker.stop()
        pool.shutdown(cancel_futures=True)


def warm_up(get_ready: Callable[[], object]) -> None:
    """Starts the open pool's processes ahead of their first partition."""
    for pool in _open_pools[-1:]:
        for _ in range(pool.count):
            pool.submit(get_ready)


@contextmanager
def _client(scheduler: str) -> Iterator[Any]:
    """Of a Dask scheduler that has workers, or ConnectionError with the cause."""
    try:
        from distributed import Client
    except ImportError:
        raise ConnectionError(
            "The setting `dask_scheduler` needs Dask. Install this package with its `dask` extra."
        ) from None
    try:
        client = Client(scheduler, timeout=_SECONDS_TO_CONNECT, set_as_default=False)
    except (OSError, ValueError):
        raise ConnectionError(
            f"No Dask scheduler answers at {scheduler}. Start it, or correct or remove the setting "
            "`dask_scheduler`."
        ) from None
    with client:
        if not client.nthreads():
            raise ConnectionError(f"The Dask scheduler at {scheduler} has no workers. Start some.")
        yield client


@contextmanager
def cluster(scheduler: str) -> Iterator[tuple[Executor, int]]:
    """A Dask scheduler's executor and its number of threads."""
    with _client(scheduler) as client:
        yield client.get_executor(pure=False), sum(client.nthreads().values())


def require_same_kernels(scheduler: str) -> None:
    """Workers of another release would give its figures, and a rebuild would keep them."""
    with _client(scheduler) as client:
        digests = client.run(source_digest, on_error="return")
    # One that cannot be reached is given no work either.
    others = [
        worker
        for worker, digest in digests.items()
        if digest != source_digest() and not isinstance(digest, OSError)
    ]
    if others:
        raise ConnectionError(
            f"The Dask worker at {min(others)} does not have this release of Burden Warehouse. "
            "Install it on every machine, and restart the workers."
        )


def _executor(
    scheduler: str | None, threads: int | None
) -> AbstractContextManager[tuple[Executor, int]]:
    if scheduler:
        return cluster(scheduler)
    if _open_pools and not threads:
        return nullcontext((_open_pools[-1], _open_pools[-1].count))
    return _threads(threads or usable_cores())


def in_order(
    work: Callable[[Part], Result],
    parts: Iterable[Part],
    scheduler: str | None = None,
    threads: int | None = None,
) -> Iterator[Result]:
    """Like `Executor.map`, but never far ahead of its reader, since each result is large."""
    with _executor(scheduler, threads) as (executor, workers):
        started: deque[Future[Result]] = deque()
        for part in parts:
            started.append(executor.submit(work, part))
            # One is being read, and one waits for the first worker that is free.
            if len(started) > workers + 1:
                yield started.popleft().result()
        while started:
            yield started.popleft().result()


def progress(action: str) -> Callable[[int, int], None]:
    """Reports (done, total) to the terminal now and then, as dbt is silent while a model runs."""
    last_report = time.monotonic()

    def report(done: int, total: int) -> None:
        nonlocal last_report
        if time.monotonic() - last_report >= _SECONDS_BETWEEN_REPORTS:
            last_report = time.monotonic()
            print(f"{PROGRESS_PREFIX}{action}, {done:,} of {total:,}", file=sys.stderr, flush=True)

    return report
