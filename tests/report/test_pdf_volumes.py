"""What the PDF holds and leaves out, and its volumes."""

import json
import re

import pytest
from pypdf import PdfReader

import mxrules as api
from mxrules.cli.cycle import verified
from mxrules.report.document import Heading, Page, Paragraph, folded
from mxrules.report.formats.pdf_selection import abridged
from mxrules.shipped import shipped

PROGRAM = """\
format: 1
name: Test programme
revision: "7"
as_of: 2024-12-31
simulated: true
tasks:
  - {id: KEPT-1, title: Grease the hinge, type: LUB, category: 6, interval: 800 FH}
  - {id: ASKED-1, title: Look at the door, type: GVI, interval: 8000 FH}
  - {id: KEPT-2, title: Grease the latch, type: LUB, category: 6, interval: 800 FH}
"""


@pytest.fixture
def folder(tmp_path):
    (tmp_path / "p").mkdir()
    (tmp_path / "p/program.yaml").write_text(PROGRAM)
    return tmp_path / "p"


@pytest.fixture
def small_volumes(monkeypatch):
    monkeypatch.setattr("mxrules.report.formats.pdf_volumes.VOLUME_WEIGHT", 110_000)


def texts(file):
    return [" ".join(page.extract_text().split()) for page in PdfReader(file).pages]


def tasks_with_pages(file):
    marks = (mark.title for mark in PdfReader(file).outline if not isinstance(mark, list))
    return [title.removeprefix("Task ") for title in marks if title.startswith("Task ")]


def test_the_airline_example_takes_at_most_90_pages_and_has_every_change(tmp_path):
    review = api.review(api.load(shipped("examples") / "airline-fleet"))
    file = api.render(review, tmp_path / "o", "pdf") / "dossier.pdf"
    assert len(PdfReader(file).pages) <= 90
    asked = [each.task.id for each in review.tasks if each.action is not api.Action.KEEP]
    assert set(asked) <= set(tasks_with_pages(file))
    assert {each.task.id for each in review.signoff.undecided} <= set(tasks_with_pages(file))


def test_a_task_that_is_kept_has_a_row_and_no_page(mxrules, folder, tmp_path):
    mxrules("build", folder, "--out", tmp_path / "o", "--format", "html,pdf")
    assert tasks_with_pages(tmp_path / "o/dossier.pdf") == ["ASKED-1"]
    text = " ".join(texts(tmp_path / "o/dossier.pdf"))
    assert re.search(r"Grease the hinge 6 Keep 800 FH .*?KEPT-1", text)
    assert "2 tasks are kept as they are, and have only a row here" in text
    assert "See graphs.html in this dossier" in text
    assert (tmp_path / "o/tasks/KEPT-1.html").exists()


def test_a_kept_task_on_which_the_committee_has_decided_has_its_pages(mxrules, folder, tmp_path):
    mxrules("dispose", folder, "KEPT-2", "--accept", "--rationale", "As it is.", "--by", "Board")
    mxrules("build", folder, "--out", tmp_path / "o", "--format", "pdf")
    assert tasks_with_pages(tmp_path / "o/dossier.pdf") == ["ASKED-1", "KEPT-2"]


def test_a_full_pdf_leaves_nothing_out_and_is_verified_as_such(mxrules, folder, tmp_path):
    out = api.render(api.review(api.load(folder)), tmp_path / "o", "pdf", full_pdf=True)
    assert tasks_with_pages(out / "dossier.pdf") == ["KEPT-1", "ASKED-1", "KEPT-2"]
    text = " ".join(texts(out / "dossier.pdf"))
    assert "The exact condition of each answer Question" in text
    assert "Not printed here" not in text
    assert "only a row" not in text
    assert faults(out, folder) == []


def test_a_full_pdf_without_the_format_is_refused(mxrules, folder, tmp_path):
    said = mxrules("build", folder, "--out", tmp_path / "o", "--full-pdf", status=2).output
    assert "`pdf` is not among the formats" in said


def test_a_heading_goes_with_the_folds_that_were_all_it_had():
    routine = folded("Routine", [Paragraph("hidden")])
    blocks = [Heading("Bare"), *routine, Heading("Full"), Paragraph("shown"), *routine]
    *shown, last = abridged(Page("a", "A", blocks), ["pdf"]).blocks
    assert shown == [Heading("Full"), Paragraph("shown")]
    assert last.text[0] == "Not printed here: Routine. See the PDF built with "


@pytest.mark.usefixtures("small_volumes")
def test_each_volume_stands_alone_and_the_manifest_covers_all(mxrules, folder, tmp_path):
    out = tmp_path / "o"
    said = mxrules("build", folder, "--out", out, "--format", "pdf", "--full-pdf").output
    files = sorted(out.glob("*.pdf"))
    count = len(files)
    assert [file.name for file in files] == [f"dossier-{n + 1}.pdf" for n in range(count)]
    assert f"The PDF is in {count} volumes." in said
    assert {f.name for f in files} <= set(
        json.loads((out / "manifest.json").read_text())["outputs"]
    )
    signed = []
    for number, file in enumerate(files, 1):
        cover, contents, *_, last = pages = texts(file)
        assert "Maintenance programme review" in cover
        assert all(each.name in contents for each in files)
        assert all(f"Volume {number} of {count} · Page" in text for text in pages)
        assert all("Simulated data" in text for text in pages)
        signed.append("These roles must sign" in last)
    assert signed == [False] * (count - 1) + [True]
    assert [t for file in files for t in tasks_with_pages(file)] == ["KEPT-1", "ASKED-1", "KEPT-2"]
    assert faults(out, folder) == []  # so a second build gave the same bytes
    files[-1].unlink()
    assert re.search(rf"{files[-1].name}.*missing", mxrules("verify", out, status=1).output)


def faults(out, folder):
    verification, _ = verified(out, str(folder), None)
    assert verification.recomputed
    return list(verification.faults)
