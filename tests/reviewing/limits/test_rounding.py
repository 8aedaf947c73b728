import pytest

from mxrules.model.quantities import Unit, parse_interval
from mxrules.read.files import SourceFile
from mxrules.reviewing.limits.rounding import Rounding
from mxrules.reviewing.loading import load_rules

CHECKS = {"A": parse_interval("800 FH or 90 DY"), "C": parse_interval("8000 FH or 2 YR")}


@pytest.mark.parametrize(
    ("amount", "unit", "current", "expected"),
    [
        (20945, Unit.FH, 8000, 16000),  # the largest check that fits
        (15000, Unit.FH, 8000, 14400),  # that leaves no gain, so the next smaller
        (8700, Unit.FH, 8000, 8000),  # no check gives a gain, and digits are not tried
        (789, Unit.FH, 500, 780),  # no check fits
        (23999.999999999, Unit.FH, 8000, 24000),
        (12345, Unit.FC, 5000, 12000),
        (7.9, Unit.FC, 5, 7),
        (70, Unit.MO, 24, 48),
        (17.9, Unit.MO, 12, 17),  # 90 days is no whole number of months
    ],
)
def test_an_interval_rounds_down(amount, unit, current, expected):
    assert Rounding(load_rules(), CHECKS).down(amount, unit, current) == expected


@pytest.mark.parametrize(
    ("values", "expected"),
    [("try_smaller_check: no", 8000), ("to_checks: no", 15000), ("multiple_of: 700 FH", 15400)],
)
def test_the_rules_choose_how(values, expected):
    rules = load_rules([SourceFile("r.yaml", f"values: {{rounding: {{{values}}}}}".encode())])
    assert Rounding(rules, CHECKS).down(15432, Unit.FH, 8000) == expected
