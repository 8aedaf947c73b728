import mxrules
from tests.programmes import TASK, write


def test_a_cap_or_a_check_written_in_plain_hours_still_opens(tmp_path):
    task = TASK | {"interval": "1A", "cap": "200 hours"}
    program = mxrules.load(write(tmp_path, [task], checks={"A": "100 HR"}))
    assert [str(each) for each in (program.tasks[0].current, program.tasks[0].cap)] == [
        "100 FH",
        "200 FH",
    ]
