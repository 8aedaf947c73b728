import os
import sys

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


def test_work_is_done_elsewhere_and_comes_back_in_order(two_cores):
    with cores.spread(lambda batch: [(n, os.getpid()) for n in batch], range(1000)) as done:
        numbers, workers = zip(*done, strict=True)
    assert numbers == tuple(range(1000))
    assert os.getpid() not in workers


def test_a_workers_problem_reaches_the_caller(two_cores):
    def refuse(batch):
        raise InputError(Problem(NOWHERE, "no"))

    with pytest.raises(InputError, match="no"), cores.spread(refuse, range(1000)) as done:
        list(done)


def test_a_dossier_is_the_same_on_one_core_and_on_two(tmp_path, monkeypatch, two_cores):
    program = api.load(shipped("examples") / "airline-fleet")
    alone = api.render(api.review(program), tmp_path / "one")
    monkeypatch.setattr(cores, "LEAST_TO_SPREAD", 1)
    shared = api.render(api.review(program), tmp_path / "two")
    assert (alone / "manifest.json").read_bytes() == (shared / "manifest.json").read_bytes()
