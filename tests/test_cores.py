import os
import sys
import time

import polars as pl
import pytest

import mxrules as api
from mxrules import cores
from mxrules.problems import NOWHERE, InputError, Problem
from mxrules.shipped import shipped

pytestmark = pytest.mark.skipif(sys.platform != "linux", reason="work is spread on Linux only")


@pytest.fixture
def two_cores(monkeypatch):
    monkeypatch.setattr(os, "sched_getaffinity", lambda pid: {0, 1})
    monkeypatch.setattr(cores, "_BATCH", 7)


@pytest.fixture
def caller_only_waits(monkeypatch):
    monkeypatch.setattr(cores, "_while_waiting", lambda numbers, awaited: ())


def test_the_caller_works_while_it_waits_and_all_comes_back_in_order(two_cores):
    parent = os.getpid()

    def slower_elsewhere(batch):
        time.sleep(0 if os.getpid() == parent else 0.02)
        return [(n, os.getpid()) for n in batch]

    with cores.spread(slower_elsewhere, range(1000)) as done:
        numbers, workers = zip(*done, strict=True)
    assert numbers == tuple(range(1000))
    assert parent in workers


def test_work_is_done_elsewhere_and_comes_back_in_order(two_cores, caller_only_waits):
    with cores.spread(lambda batch: [(n, os.getpid()) for n in batch], range(1000)) as done:
        numbers, workers = zip(*done, strict=True)
    assert numbers == tuple(range(1000))
    assert os.getpid() not in workers


def test_a_workers_problem_reaches_the_caller(two_cores, caller_only_waits):
    def refuse(batch):
        raise InputError(Problem(NOWHERE, "no"))

    with pytest.raises(InputError, match="no"), cores.spread(refuse, range(1000)) as done:
        list(done)


@pytest.mark.parametrize("name", ["airline-fleet", "operator-exports", "rcm-revision"])
def test_a_dossier_is_the_same_on_one_core_and_on_two(
    name, tmp_path, monkeypatch, two_cores, caller_only_waits
):
    program = api.load(shipped("examples") / name)
    alone = api.render(api.review(program), tmp_path / "one")
    monkeypatch.setattr(cores, "LEAST_TO_SPREAD", 1)
    parent, lazy, asked = os.getpid(), pl.DataFrame.lazy, []

    def only_in_the_parent(*arguments, **settings):
        assert os.getpid() == parent, "polars may hang in a forked worker"
        asked.append(True)
        return lazy(*arguments, **settings)

    monkeypatch.setattr(pl.DataFrame, "lazy", only_in_the_parent)
    pl.Series(["every operation"]).str.len_bytes()
    assert asked
    shared = api.render(api.review(program), tmp_path / "two")
    assert (alone / "manifest.json").read_bytes() == (shared / "manifest.json").read_bytes()


def test_each_batch_is_worked_once(two_cores, tmp_path):
    def noted(batch):
        time.sleep(0.002)
        (tmp_path / str(batch[0])).touch(exist_ok=False)
        return list(batch)

    assert list(cores.spread_sharing(noted, range(1000), 20)) == list(range(1000))


def test_what_a_worker_inherited_comes_back_as_itself(two_cores, caller_only_waits):
    problems = [Problem(NOWHERE, str(n)) for n in range(1001)]

    def pair(batch):
        return [(old, Problem(old.location, f"after {old.message}"), os.getpid()) for old in batch]

    olds, news, workers = zip(*cores.spread_sharing(pair, problems, 300), strict=True)
    assert all(back is sent for back, sent in zip(olds, problems, strict=True))
    assert [new.message for new in news] == [f"after {n}" for n in range(1001)]
    assert all(new.location is NOWHERE for new in news)
    assert os.getpid() not in workers


def test_nothing_is_forked_on_one_core(two_cores):
    with cores.one_core():
        workers = set(cores.spread_sharing(lambda batch: [os.getpid()], range(1000), 300))
    assert workers == {os.getpid()}


def test_results_alone_are_the_same_as_beside_the_pages(tmp_path, monkeypatch, two_cores):
    review = api.review(api.load(shipped("examples") / "rcm-revision"))
    beside = api.render(review, tmp_path / "pages", ["html", "json"])
    monkeypatch.setattr(cores, "LEAST_TO_SPREAD", 1)
    alone = api.render(review, tmp_path / "alone", ["json"])
    assert (alone / "results.json").read_bytes() == (beside / "results.json").read_bytes()


def test_threads_keep_the_order_and_pass_on_a_problem():
    assert cores.in_threads(lambda n: n * n, iter(range(50))) == [n * n for n in range(50)]
    with pytest.raises(ZeroDivisionError):
        cores.in_threads(lambda n: 1 / n, iter(range(-25, 25)))
