"""Spreads a fleet's work over the machine's cores. The results are the same as on one."""

import ctypes
import gc
import io
import multiprocessing
import os
import pickle
import signal
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import contextmanager
from contextvars import ContextVar, copy_context
from itertools import chain
from typing import Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

LEAST_TO_SPREAD = 600
"""With fewer items, starting processes costs more than it saves."""
_BATCH, _MOST_WORKERS = 100, 4
_BATCHES_AHEAD = 3
"""For each worker. Results that wait for a slower caller would fill the memory."""
_PR_SET_PDEATHSIG = 1
_inherited: list[Callable[[int], Any]] = []
_may_fork = ContextVar("may_fork", default=True)


@contextmanager
def one_core() -> Iterator[None]:
    """For when other threads run the engine too: a fork would inherit the locks that they hold."""
    token = _may_fork.set(False)
    try:
        yield
    finally:
        _may_fork.reset(token)


@contextmanager
def spread(work: Callable[[Sequence[T]], list[R]], items: Sequence[T]) -> Iterator[Iterator[R]]:
    """The results of `work` on batches of the items, in order. Workers start at once.

    They are forked, so they inherit the items instead of being sent them. `work` must not use
    polars, whose threads don't survive a fork. Only Linux forks safely; elsewhere one core works.
    """
    starts = range(0, len(items), _BATCH)
    with _mapped(lambda at: work(items[at : at + _BATCH]), starts, _workers(items)) as batches:
        yield chain.from_iterable(batches)


def spread_sharing(
    work: Callable[[Sequence[T]], list[R]], items: Sequence[T], most: int
) -> Iterator[R]:
    """As `spread`, in batches of at most `most`, for results that refer to the engine's objects.

    Rules, tasks and evidence that existed before the work come back as themselves, not as copies.
    """
    workers = _workers(items)
    turns = -(-len(items) // (most * workers)) * workers
    batches = [items[len(items) * n // turns : len(items) * (n + 1) // turns] for n in range(turns)]
    if workers == 1:
        yield from chain.from_iterable(map(work, batches))
        return
    shared = _engine_objects()
    with _mapped(lambda n: _packed(work(batches[n]), shared), range(turns), workers) as packed:
        for each in packed:
            yield from _unpacked(each, shared)
    shared.clear()  # the picklers' classes would hold it until the next full collection


def in_threads(work: Callable[[T], R], items: Iterable[T]) -> list[R]:
    """For work that lies mostly in operations on large arrays, during which other threads run.

    Items are drawn only as threads come free, since each may be large.
    """
    threads, done, running = min(os.cpu_count() or 1, _MOST_WORKERS), [], deque[Future[R]]()
    with ThreadPoolExecutor(threads) as pool:
        for item in items:
            running.append(pool.submit(copy_context().run, work, item))
            if len(running) > threads:
                done.append(running.popleft().result())
        return done + [each.result() for each in running]


def _workers(items: Sequence[object]) -> int:
    if sys.platform != "linux" or len(items) < LEAST_TO_SPREAD:
        return 1
    if multiprocessing.current_process().daemon or not _may_fork.get():
        return 1
    return min(len(os.sched_getaffinity(0)), _MOST_WORKERS)


@contextmanager
def _mapped(batch: Callable[[int], R], numbers: range, workers: int) -> Iterator[Iterator[R]]:
    if workers == 1:
        yield map(batch, numbers)
        return
    forking = multiprocessing.get_context("fork")
    pool = ProcessPoolExecutor(workers, forking, _inherit, (batch, os.getpid()))
    ahead = _BATCHES_AHEAD * workers

    def in_order(started: deque[Future[R]]) -> Iterator[R]:
        for number in numbers[ahead:]:
            started.append(pool.submit(_run, number))
            yield started.popleft().result()
        while started:
            yield started.popleft().result()

    try:
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            first = deque(pool.submit(_run, number) for number in numbers[:ahead])
        yield in_order(first)
    finally:
        pool.shutdown(cancel_futures=True)


def _die_with(parent: int) -> None:
    """A worker shares its parent's locks, and left alone would wait for work for ever."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:  # it died before that
        os._exit(1)


def _inherit(batch: Callable[[int], Any], parent: int) -> None:
    _die_with(parent)
    gc.freeze()  # a collection would write to every inherited object, and so copy its memory
    _inherited[:] = [batch]


def _run(number: int) -> Any:
    return _inherited[0](number)


def _engine_objects() -> dict[int, object]:
    """By address, which a fork leaves as it is. While they are held here, none is used again."""
    alive = gc.get_objects()
    own = {kind for kind in set(map(type, alive)) if str(kind.__module__).startswith("mxrules.")}
    return {id(each): each for each in alive if type(each) in own}


def _at_address(address: int) -> object:
    """Stands in a pickle for a shared object, which only `_unpacked` can look up."""
    raise LookupError(address)


def _packed(results: object, shared: dict[int, object]) -> bytes:
    import numpy as np

    class Packer(pickle.Pickler):
        def reducer_override(self, obj: object) -> Any:
            # Results hold many short arrays, for which numpy's own way is several times slower.
            if type(obj) is np.ndarray and obj.ndim == 1 and obj.dtype == float:
                return np.frombuffer, (bytearray(obj.tobytes()),)
            return (_at_address, (id(obj),)) if id(obj) in shared else NotImplemented

    packed = io.BytesIO()
    Packer(packed, pickle.HIGHEST_PROTOCOL).dump(results)
    return packed.getvalue()


def _unpacked(packed: bytes, shared: dict[int, object]) -> Any:
    class Unpacker(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            found = super().find_class(module, name)
            return shared.__getitem__ if found is _at_address else found

    return Unpacker(io.BytesIO(packed)).load()
