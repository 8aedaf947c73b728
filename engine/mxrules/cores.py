"""Spreads a fleet's work over the machine's cores. The results are the same as on one."""

import ctypes
import gc
import multiprocessing
import os
import pickle
import signal
import sys
import warnings
from collections import deque
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import Future, ProcessPoolExecutor, ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from contextvars import ContextVar, copy_context
from itertools import chain, islice, pairwise, takewhile
from tempfile import TemporaryFile
from typing import IO, Any, TypeVar

T = TypeVar("T")
R = TypeVar("R")

LEAST_TO_SPREAD = 600
"""With fewer items, starting processes costs more than it saves."""
_BATCH, _MOST_WORKERS = 60, 4
_BATCHES_AHEAD = 12
"""For each worker. Results that wait for a slower caller would fill the disk."""
_PR_SET_PDEATHSIG = 1
_inherited: list[Callable[[int], None]] = []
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

    This process has one of the cores, and takes batches too while it waits. The workers are
    forked, so they inherit the items instead of being sent them. `work` must not use polars, whose
    threads don't survive a fork. Only Linux forks safely; elsewhere one core works.
    """
    batches = [items[at : at + _BATCH] for at in range(0, len(items), _BATCH)]
    if (workers := _workers(items)) == 1:
        yield chain.from_iterable(map(work, batches))
        return
    with _forked(work, batches, workers - 1, {}) as results:
        yield chain.from_iterable(results)


def spread_sharing(
    work: Callable[[Sequence[T]], list[R]], items: Sequence[T], most: int
) -> Iterator[R]:
    """As `spread`, in batches of up to `most`, for results that refer to the engine's objects.

    Rules, tasks and evidence that existed before the work come back as themselves, not as copies.
    The batches shrink towards the end, so that the cores finish together.
    """
    workers = _workers(items)
    if workers == 1:
        for at in range(0, len(items), most):
            yield from work(items[at : at + most])
        return
    ends, shared = [0], _engine_objects()
    while (left := len(items) - ends[-1]) > 0:
        ends.append(ends[-1] + min(max(left // (workers + 1), most // 5, 1), most))
    with _forked(work, [items[a:b] for a, b in pairwise(ends)], workers - 1, shared) as results:
        yield from chain.from_iterable(results)
    shared.clear()  # the picklers' classes would hold it until the next full collection


def in_threads(work: Callable[[T], R], items: Iterable[T]) -> list[R]:
    """For work that lies mostly in operations on large arrays, during which other threads run.

    Items are drawn only as threads come free, since each may be large.
    """
    first = [*islice(items := iter(items), 2)]
    if len(first) < 2:
        return [*map(work, first)]
    threads, done, running = min(os.cpu_count() or 1, _MOST_WORKERS), [], deque[Future[R]]()
    with ThreadPoolExecutor(threads) as pool:
        for item in chain((first.pop(0) for _ in range(2)), items):
            running.append(pool.submit(copy_context().run, work, item))
            if len(running) > threads:
                done.append(running.popleft().result())
        return done + [each.result() for each in running]


@contextmanager
def meanwhile(work: Callable[[], object]) -> Iterator[None]:
    """As `in_threads`, for one piece of work beside that of the block."""
    with ThreadPoolExecutor(1) as pool:
        running = pool.submit(copy_context().run, work)
        yield
        running.result()


def _workers(items: Sequence[object]) -> int:
    if sys.platform != "linux" or len(items) < LEAST_TO_SPREAD:
        return 1
    if multiprocessing.current_process().daemon or not _may_fork.get():
        return 1
    return min(len(os.sched_getaffinity(0)), _MOST_WORKERS)


@contextmanager
def _forked(
    work: Callable[[T], R], batches: Sequence[T], workers: int, shared: dict[int, object]
) -> Iterator[Iterator[R]]:
    """Results come back in files. At a pipe, a worker would wait while this process is busy."""
    ahead, forking = _BATCHES_AHEAD * workers, multiprocessing.get_context("fork")
    # A batch falls to the first process that takes its lock, which is never given back.
    locks = [forking.Lock() for _ in batches]

    def run(number: int) -> None:
        if locks[number].acquire(block=False):
            _pack(work(batches[number]), files[number % len(files)], shared)

    def in_order(started: deque[Future[None]]) -> Iterator[R]:
        own = dict[int, R]()
        for number in range(len(batches)):
            if number + ahead < len(batches):
                started.append(pool.submit(_run, number + ahead))
            for later in _while_waiting(range(number, number + len(started)), started[0]):
                if number not in own and locks[later].acquire(block=False):
                    own[later] = work(batches[later])
            first = started.popleft()
            if number in own:
                yield own.pop(number)
            else:
                first.result()
                yield _unpack(files[number % len(files)], shared)

    with ExitStack() as stack:
        files = [stack.enter_context(TemporaryFile(buffering=0)) for _ in range(ahead + 1)]
        pool = ProcessPoolExecutor(workers, forking, _inherit, (run, os.getpid()))
        stack.callback(pool.shutdown, cancel_futures=True)
        with warnings.catch_warnings(action="ignore", category=DeprecationWarning):
            first = deque(pool.submit(_run, number) for number in range(len(batches))[:ahead])
        yield in_order(first)


def _while_waiting(numbers: Iterable[int], awaited: Future[None]) -> Iterator[int]:
    return takewhile(lambda _: not awaited.done(), numbers)


def _die_with(parent: int) -> None:
    """A worker shares its parent's locks, and left alone would wait for work for ever."""
    if sys.platform == "linux":
        ctypes.CDLL(None).prctl(_PR_SET_PDEATHSIG, ctypes.c_ulong(signal.SIGKILL))
    if os.getppid() != parent:  # it died before that
        os._exit(1)


def _inherit(batch: Callable[[int], None], parent: int) -> None:
    _die_with(parent)
    gc.freeze()  # a collection would write to every inherited object, and so copy its memory
    _inherited[:] = [batch]


def _run(number: int) -> None:
    _inherited[0](number)


def _engine_objects() -> dict[int, object]:
    """By address, which a fork leaves as it is. While they are held here, none is used again."""
    alive = gc.get_objects()
    own = {kind for kind in set(map(type, alive)) if str(kind.__module__).startswith("mxrules.")}
    return {id(each): each for each in alive if type(each) in own}


def _at_address(address: int) -> object:
    """Stands in a pickle for a shared object, which only `_unpack` can look up."""
    raise LookupError(address)


def _pack(results: object, file: IO[bytes], shared: dict[int, object]) -> None:
    import numpy as np

    class Packer(pickle.Pickler):
        def reducer_override(self, obj: object) -> Any:
            # Results hold many short arrays, for which numpy's own way is several times slower.
            if type(obj) is np.ndarray and obj.ndim == 1 and obj.dtype == float:
                return np.frombuffer, (bytearray(obj.tobytes()),)
            return (_at_address, (id(obj),)) if id(obj) in shared else NotImplemented

    with _from_the_start(file, "wb") as packed:
        Packer(packed, pickle.HIGHEST_PROTOCOL).dump(results)


def _unpack(file: IO[bytes], shared: dict[int, object]) -> Any:
    class Unpacker(pickle.Unpickler):
        def find_class(self, module: str, name: str) -> Any:
            found = super().find_class(module, name)
            return shared.__getitem__ if found is _at_address else found

    with _from_the_start(file, "rb") as packed:
        return Unpacker(packed).load()


def _from_the_start(file: IO[bytes], mode: str) -> IO[bytes]:
    """With a buffer of its own, as the processes share the file and their place in it."""
    file.seek(0)
    return open(file.fileno(), mode, closefd=False)
