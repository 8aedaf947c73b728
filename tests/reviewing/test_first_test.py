"""The threshold of an added functional test.

Worked by hand: 20% of misses at R_E = 50% needs k = 3 tests, as 0.5³ = 0.125 and 0.5² = 0.25. A
P-F interval of 1,000 FH gives T_C = 333.3 FH, and an onset at 2,450 FH a first test at 2,783.3 FH.
"""

import pytest

from mxrules.reviewing.first_test import recommended_threshold
from tests.programmes import reviewed

MODEL = {"pf_interval": "1000 FH", "onset": "2450 FH", "detection": "50%"}
ADDED = {
    "id": "T1",
    "type": "FNC",
    "category": 6,
    "proposed": True,
    "answers": {"servicing": False, "inspection": True},
    "model": MODEL,
}


def threshold(folder, program=None, **keys):
    decided = reviewed(folder, [ADDED | keys], **(program or {})).task("T1")
    assert decided.action == "add"
    return str(decided.recommended), str(recommended_threshold(decided))


@pytest.mark.parametrize(
    ("keys", "expected"),
    [
        ({}, ("330 FH", "2,700 FH")),
        ({"interval": "200 FH"}, ("200 FH", "2,700 FH")),
        ({"interval": "400 FH or 12 MO"}, ("330 FH or 12 MO", "2,700 FH or 12 MO")),
        ({"cap": "1500 FH"}, ("330 FH", "1,500 FH")),
        ({"cap": "300 FH"}, ("300 FH", "None")),
        ({"threshold": "5000 FH"}, ("330 FH", "2,700 FH")),
        ({"threshold": "2000 FH"}, ("330 FH", "2,000 FH")),
        ({"threshold": "2 YR"}, ("330 FH", "2,700 FH or 2 YR")),
        ({"model": MODEL | {"onset": "900 FC"}}, ("330 FH", "None")),
        ({"model": {"pf_interval": "1000 FH", "detection": "50%"}}, ("330 FH", "None")),
    ],
)
def test_the_first_test_is_rounded_down_and_passes_no_other_limit(tmp_path, keys, expected):
    assert threshold(tmp_path, **keys) == expected


def test_it_falls_on_a_check(tmp_path):
    assert threshold(tmp_path, {"checks": {"A": "250 FH"}}) == ("250 FH", "2,750 FH")


def test_the_window_may_come_from_a_process(tmp_path):
    """T_ac = √(0.2/1e-7) = 1,414.2, so T_C = (1,414.2 − 800)/3 = 204.7 and the first is 1,004.7."""
    model = {"process": {"lambda": 1e-7, "beta": 2}, "onset": "800 FH", "detection": "50%"}
    assert threshold(tmp_path, model=model) == ("200 FH", "1,000 FH")


@pytest.mark.parametrize("given", [{}, {"threshold": "9000 FH"}])
@pytest.mark.parametrize("today", ["100 FH", "600 FH"])
def test_a_task_in_the_programme_gets_none(tmp_path, given, today):
    task = ADDED | {"proposed": False, "interval": today} | given
    decided = reviewed(tmp_path, [task]).task("T1")
    assert decided.action in ("extend", "shorten")
    assert recommended_threshold(decided) is None
