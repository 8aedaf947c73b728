"""The validation page is current, and its command fails when a value is wrong."""

import json
import re
import shutil
from dataclasses import replace

import pytest

from tools.validation import __main__ as command
from tools.validation.comparison import Answer, Figure, Section, Table
from tools.validation.page import own_sections, page
from tools.validation.reference_sets import Solved

COMMITTED = command.PAGE.read_text("utf-8")
DECIMAL = re.compile(r"(-?\d[\d,]*\.\d+)")


@pytest.fixture(scope="module")
def sections():
    return own_sections()


@pytest.fixture
def run(sections, monkeypatch, tmp_path):
    """The command's exit status and the page that it leaves, starting from the committed one."""

    def run(folder, *options, own=sections):
        monkeypatch.setattr(command, "own_sections", lambda: own)
        path = shutil.copy(command.PAGE, tmp_path / "page.md")
        status = command.main(["--reference", str(folder), "--page", str(path), *options])
        return status, path.read_text("utf-8")

    return run


def alike(old, new):
    """Whether two lines are the same, but for one unit in the last place of their decimals."""
    ours, theirs = (DECIMAL.split(line.replace(",", "")) for line in (old, new))
    return ours[::2] == theirs[::2] and all(
        abs(float(a) - float(b)) < 1.5 * 10.0 ** -len(a.partition(".")[2])
        for a, b in zip(ours[1::2], theirs[1::2], strict=True)
    )


def test_only_the_last_digit_may_differ():
    assert alike("| 0.000 | 1,409.873 |", "| -0.001 | 1,409.874 |")
    assert not alike("1,409.873", "1,409.875")
    assert not alike("41%", "42%")


def test_every_value_is_within_its_tolerance(sections):
    assert all(section.rows for section in sections)
    assert [row for section in sections for row in section.rows if not row.agrees] == []
    assert "outside tolerance" not in COMMITTED


def test_the_committed_page_is_current(sections):
    lines = zip(COMMITTED.split("\n"), page(sections, COMMITTED).split("\n"), strict=False)
    stale = [pair for pair in lines if not alike(*pair)]
    assert not stale, "run python -m tools.validation --skip-fault-trees"


def test_without_the_public_data_its_sections_stay(run, tmp_path, capsys):
    status, text = run(tmp_path / "absent")
    assert (status, text.count("## Public data")) == (0, 3)
    assert text.partition("## Public data")[2] == COMMITTED.partition("## Public data")[2]
    assert capsys.readouterr().out.count("There is no data in") == 3


@pytest.mark.parametrize(
    "row",
    [
        Figure("a", "1,000.5", 1000.56),
        Figure("a", "2.00e-10", 2.006e-10),
        Figure("a", "1", None),
        Figure("a", "1", float("nan")),
        Figure("a", "none", 1.0),
        Answer("a", "keep", "extend"),
        Solved("a", [(1.0, 1.00001)], 1e-6),
        Solved("a", [(1.0, None)], 1e-6),
        Solved("a", [(1.0, 1.0)], 1e-6, [(5, 6)]),
    ],
)
def test_a_wrong_value_is_marked_and_fails_the_command(run, tmp_path, row):
    table = Table([row])
    wrong = Section("Wrong", [replace(table, headers=table.headers[: len(row.cells)])])
    status, text = run(tmp_path / "absent", own=[wrong])
    assert status == 1
    assert "| a **(outside tolerance)** |" in text


def test_public_data_is_fitted_and_compared(run, tmp_path):
    folder = tmp_path / "recurrent"
    folder.mkdir()
    # One failure, a factor e before the end: β = 1, λ = 1/e and the log-likelihood is −2.
    (folder / "one.csv").write_text("unit,time,event\nA,1,1\nA,2.718281828459,0\n")
    known = {"lambda": 0.3678794412, "loglik": -2, "authors": "Constructed", "reference": "algebra"}
    for beta, expected in ((1, 0), (1.001, 1)):
        (folder / "expected.json").write_text(json.dumps({"one": known | {"beta": beta}}))
        status, text = run(tmp_path)
        assert (status, "- one: Constructed." in text) == (expected, True)


def test_the_public_lives_and_histories_agree(run, reference):
    status, text = run(reference, "--skip-fault-trees")
    names = re.compile(r"^\| (\w+) \|", re.MULTILINE)
    assert (status, names.findall(text)) == (0, names.findall(COMMITTED))
