from datetime import date

import pytest

from mxrules.model.records import RecordSources
from mxrules.problems import InputError
from mxrules.read.files import Folder, SourceFile
from mxrules.read.tables.records.fleet_records import read_records
from mxrules.read.validation import read_model
from tests.workbooks import as_workbook

AIRCRAFT = """\
tail,in_service,hours,cycles
N1,2010-01-01,40000,20000
N2,2012-01-01,36000,18000
"""
INSPECTIONS = """\
tail,task,date,hours,cycles,finding
N1,27-100,2012-05-13,7000,3500,none
N1,32-455,2012-05-13,7000,3500,none
N1,27-100,2015-03-04,15000,7500,minor
N1,32-455,2015-03-04,15000,7500,none
N1,27-100,2018-05-26,23000.5,11500,none
N1,32-455,2018-05-26,23000.5,11500,major
N2,27-100,2014-07-20,8000,4000,none
N2,49-780,2017-02-01,16000,8000,none
"""


class Fleet:
    """A small programme's records in a folder, with any file replaced."""

    aircraft, inspections = AIRCRAFT, INSPECTIONS

    def __init__(self, root):
        self.root = root

    def read(self, settings="", tasks=("27-100", "32-455", "49-780"), **files):
        """`settings` is YAML under `records:`. A table that it doesn't name is NAME.csv."""
        files = {"aircraft": AIRCRAFT, "inspections": INSPECTIONS} | files
        for name, content in files.items():
            data = content.encode() if isinstance(content, str) else content
            (self.root / f"{name}.{'xlsx' if data[:2] == b'PK' else 'csv'}").write_bytes(data)
            if name in RecordSources.model_fields and f"{name}:" not in settings:
                settings += f"\n{name}: {name}.{'xlsx' if data[:2] == b'PK' else 'csv'}"
        sources = read_model(SourceFile("program.yaml", settings.encode()), RecordSources)
        return read_records(sources, Folder(self.root), date(2024, 12, 31), tasks)

    def refusal(self, *args, **files):
        with pytest.raises(InputError) as caught:
            self.read(*args, **files)
        return str(caught.value)

    @staticmethod
    def held(records):
        every = records.task_keys
        return {
            key for bad in records.bad_rows for key in (every if bad.tasks is None else bad.tasks)
        }


@pytest.fixture
def fleet(tmp_path):
    return Fleet(tmp_path)


@pytest.fixture
def workbook():
    return as_workbook
