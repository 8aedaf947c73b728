import random

import pytest

from mxrules.model.quantities import parse_interval, parse_rate
from mxrules.model.scalars import parse_date, parse_number, parse_probability
from mxrules.problems import BadValue
from mxrules.wording.figures import figure, percent

CHECKS = {"A": parse_interval("800 FH"), "C": parse_interval("7500 FH or 24 MO")}


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("8000 FH", {"FH": 8000}),
        ("8,000 fh", {"FH": 8000}),
        ("8 000 flight hours", {"FH": 8000}),
        ("4800 H, 365 D", {"FH": 4800, "DY": 365}),
        ("24 MO OR 7500 FH", {"FH": 7500, "MO": 24}),
        ("7500FH/24MO (whichever comes first)", {"FH": 7500, "MO": 24}),
        ("12 MT", {"MO": 12}),
        ("6 YR", {"YR": 6}),
        ("6 YE", {"YR": 6}),
        ("1.5 years", {"YR": 1.5}),
        ("90 DY", {"DY": 90}),
        ("3000 FC", {"FC": 3000}),
        ("3000 CY", {"FC": 3000}),
        ("10A", {"FH": 8000}),
        ("a", {"FH": 800}),
        ("2C", {"FH": 15000, "MO": 48}),
        ("1000 C", {"FC": 1000}),
        ("10A or 6000 FH", {"FH": 6000}),
        ("3 YR or 24 MO", {"MO": 24}),
    ],
)
def test_an_interval_reads_as_people_write_it(text, expected):
    assert parse_interval(text, CHECKS).as_json() == expected


@pytest.mark.parametrize(
    ("text", "checks", "why"),
    [
        ("8000", CHECKS, "no unit"),
        ("2C", {}, "may mean cycles"),
        ("50 C", CHECKS, "may mean cycles"),
        ("1D", {}, "may mean days"),
        ("10B", CHECKS, "neither a unit nor"),
        ("8.000 FH", CHECKS, "thousands or decimals"),
        ("1,5 YR", CHECKS, "can't be read"),
        ("0 FH", CHECKS, "no usable length"),
        ("-5 FH", CHECKS, "can't be read"),
        ("8000 FH or 24 MO whichever comes last", CHECKS, "can't be read"),
        ("8000 FH and 24 MO", CHECKS, "can't be read"),
    ],
)
def test_a_doubtful_interval_is_refused(text, checks, why):
    with pytest.raises(BadValue, match=why):
        parse_interval(text, checks)


def test_dropping_a_unit_lengthens_an_interval():
    both, hours = parse_interval("8000 FH or 2 YR"), parse_interval("8000 FH")
    assert hours.exceeds(both)
    assert not both.exceeds(hours)
    assert not both.exceeds(parse_interval("8000 FH or 24 MO"))


@pytest.mark.parametrize(
    ("text", "value"), [("1e-9", 1e-9), ("20%", 0.2), ("0.2", 0.2), ("0.1 %", 0.001)]
)
def test_a_probability_is_a_share_or_a_percentage(text, value):
    assert parse_probability(text) == value


def test_figures_carry_no_false_precision():
    numbers = [20944.6, 2.83074, 0.000012, 0, 99.96]
    assert [figure(n) for n in numbers] == ["20,945", "2.83", "1.2e-5", "0", "100"]
    assert [percent(p) for p in (0.2, 0.001, 1e-9, None)] == ["20%", "0.1%", "1e-9", "not known"]


@pytest.mark.parametrize(
    "parse",
    [lambda t: parse_interval(t, CHECKS), parse_rate, parse_number, parse_probability, parse_date],
)
def test_any_text_gives_a_value_or_a_reason(parse):
    pieces = [*"0189.,-e%/ AC\u00a0\u0663\u00b2", "FH", "MO", " or ", "1e400", "nan", "2024-12-31"]
    chance, read = random.Random(2), 0
    for _ in range(6000):
        try:
            parse("".join(chance.choices(pieces, k=chance.randint(0, 5))))
            read += 1
        except BadValue as error:
            assert error.hint  # noqa: PT017
    assert read
