import json

import pytest

FLAPS = ("simulate", "--beta", "0.95", "--eta", "3956")


def test_fit_finds_the_curve_of_the_lives_that_are_printed(tmp_path, mxrules):
    table = mxrules(*FLAPS, "--lives", "3000").stdout
    assert table.splitlines()[1].endswith(",simulated")
    (tmp_path / "lives.csv").write_text(table)
    fit = json.loads(mxrules("fit", tmp_path / "lives.csv", "--json").stdout)
    assert (fit["beta"], fit["eta"]) == pytest.approx((0.95, 3956), rel=0.06)
    lives = json.loads(mxrules(*FLAPS, "--lives", "3", "--json").stdout)["lives"]
    assert lives == [float(row.split(",")[0]) for row in table.splitlines()[1:4]]


def test_the_study_gives_the_manuals_figures_and_says_that_it_is_simulated(mxrules):
    (size,) = json.loads(mxrules(*FLAPS, "--sizes", "15", "--json").stdout)["sizes"]
    assert [round(size[name]["error"], 2) for name in ("beta", "eta", "life")] == [0.15, 0.2, 0.43]
    printed = mxrules(*FLAPS, "--sizes", "5,10", "--runs", "20", "--probability", "20%").stdout
    assert "simulated" in printed
    assert "Age by which 20% have failed: truly 816" in printed


@pytest.mark.parametrize(
    ("options", "said"),
    [
        ((), "either --lives"),
        (("--lives", "0"), "lives can be drawn"),
        (("--sizes", "15;25"), "whole numbers"),
        (("--lives", "5", "--beta", "nan"), "over 0"),
    ],
)
def test_bad_options_are_refused(mxrules, options, said):
    assert said in mxrules(*FLAPS, *options, status=2).output
