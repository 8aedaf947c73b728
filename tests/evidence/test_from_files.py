"""The example's files, through the readers to evidence, and from a life table back again."""

import numpy as np
import pytest
import yaml

from benchmarks.make_airline_fleet import EXAMPLE, airline_fleet
from benchmarks.simulated_fleet import simulate
from mxrules.evidence.fleet import ChainRequest, gather
from mxrules.model.quantities import Clock
from mxrules.model.records import RecordSources
from mxrules.model.tables import TableSource
from mxrules.read.files import Folder, SourceFile
from mxrules.read.tables.lives import read_life_table
from mxrules.read.tables.records.fleet_records import read_records
from mxrules.read.tables.tasks.task_table import read_task_table
from tests.evidence.hand_built import RULES

SPEC = airline_fleet()
KEYS = [task.id for task in SPEC.tasks]


def evidence_of(records):
    requests = [
        ChainRequest(t.id, SPEC.interval_of(t.interval), tuple(Clock), t.hidden, t.renews)
        for t in SPEC.tasks
    ]
    return gather(records, requests, RULES)


@pytest.fixture(scope="module")
def records():
    written = yaml.safe_load((EXAMPLE / "program.yaml").read_text("utf-8"))["records"]
    return read_records(RecordSources(**written), Folder(EXAMPLE), SPEC.as_of, KEYS)


def test_the_examples_task_list_reads_with_no_remark():
    checks = {name: SPEC.interval_of(length) for name, length in SPEC.checks.items()}
    file = Folder(EXAMPLE).open("tasks.csv")
    listed = read_task_table(file, TableSource(file="t"), checks, fact_columns=["ETOPS"])
    assert ([task.id for task in listed.tasks], listed.held, listed.notices) == (KEYS, {}, ())


def test_the_examples_records_read_with_no_remark_and_each_exclusion_takes_one_fault(records):
    assert (records.bad_rows, records.notices) == ((), ())
    taken = [excluded.faults_by_task for excluded in records.excluded]
    assert taken == [{"53-210-00": 1}, {"52-310-00": 1}]


def test_the_files_give_the_evidence_that_the_simulation_does(records):
    read, simulated = evidence_of(records), evidence_of(simulate(SPEC).records)
    differing = [key for key in KEYS if read.fingerprint(key) != simulated.fingerprint(key)]
    assert differing == ["52-310-00", "53-210-00"]  # their exclusions


@pytest.mark.parametrize("key", ["21-040-00", "27-200-00", "36-010-00"])
def test_a_published_life_table_reads_back_as_the_fitted_lives(records, key):
    found = evidence_of(records)
    for name, sample in found.of(key).samples.items():
        reread = read_life_table(SourceFile("lives.csv", found.lives_csv(key, *name)))
        for column in ("lower", "upper", "entry", "count"):
            np.testing.assert_array_equal(getattr(reread, column), getattr(sample.lives, column))
