"""Spreads a fleet's work over the machine's cores. The results are the same as on one."""

import multiprocessing
import os
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from contextlib import contextmanager
from itertools import chain
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

LEAST_TO_SPREAD = 600
"""With fewer items, starting processes costs more than it saves."""
_BATCH, _MOST_WORKERS = 100, 4
_inherited: list[Callable[[int], Any]] = []


@contextmanager
def spread(work: Callable[[Sequence[T]], list[R]], items: Sequence[T]) -> Iterator[Iterator[R]]:
    """The results of `work` on batches of the items, in order. Workers start at once.

    They are forked, so they inherit the items instead of being sent them. `work` must not use
    polars, whose threads don't survive a fork. Only Linux forks safely; elsewhere one core works.
    """
    workers = min(len(os.sched_getaffinity(0)), _MOST_WORKERS) if sys.platform == "linux" else 1
    starts = range(0, len(items), _BATCH)

    def batch(start: int) -> list[R]:
        return work(items[start : start + _BATCH])

    if workers == 1 or len(items) < LEAST_TO_SPREAD or multiprocessing.current_process().daemon:
        yield chain.from_iterable(map(batch, starts))
        return
    pool = ProcessPoolExecutor(workers, multiprocessing.get_context("fork"), _inherit, (batch,))
    try:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            batches = pool.map(_run, starts)
        yield chain.from_iterable(batches)
    finally:
        pool.shutdown(cancel_futures=True)


def _inherit(batch: Callable[[int], Any]) -> None:
    _inherited[:] = [batch]


def _run(start: int) -> Any:
    return _inherited[0](start)
