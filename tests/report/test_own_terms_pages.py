"""A committee's own facts and tables in the dossier."""

import json

import pytest
import yaml

from tests.programmes import CLEAN, edit, with_tables, write
from tests.report.pseudo_language import EnglishFinder, translated, users_texts
from tests.report.test_pseudo_language import codes

RULES = """
source: Reliability board
facts:
  wear: {title: Rate of wear, type: choice, choices: [slow, fast]}
  score: {title: Exposure score, type: count}
task_types:
  BSI: {title: Borescope inspection, family: SDI}
values:
  evidence:
    least_aircraft: {except: {when: own.score == 9, value: 50}}
tables:
  longest:
    title: Longest interval by rating
    type: interval
    down: own.score
    across: own.wear
    columns: [slow, fast]
    rows:
      under 3: [2400 FH, 1800 FH]
      otherwise: [1600 FH, 1200 FH]
limits:
  rated: {title: rating's cap, model: fixed, with: {interval: tables.longest}}
"""
TASKS = """\
id,type,category,interval,wear,score
T1,BSI,6,1000 FH,fast,2
T2,GVI,6,1000 FH,,9
"""


@pytest.fixture
def folder(tmp_path):
    files = {"minor.csv": CLEAN, "major.csv": CLEAN, "tasks.csv": TASKS}
    details = [with_tables({"id": name}) for name in ("T1", "T2")]
    return write(tmp_path / "programme", ["tasks.csv"], RULES, files, details=details)


def test_a_task_has_its_cell_marked_and_the_annex_has_the_grid(folder, mxrules, tmp_path):
    mxrules("build", folder, "--out", tmp_path / "out", "--format", "md")
    pages = {path.stem.upper(): path.read_text("utf-8") for path in tmp_path.rglob("*.md")}
    assert r"| under 3 | 2,400 FH | **\[ 1,800 FH \]** |" in pages["T1"]
    assert "| Rate of wear | fast | `tasks.csv:2` |" in pages["T1"]
    assert "BSI (Borescope inspection)" in pages["T1"]
    assert r"| otherwise | **\[ 1,600 FH \]** | **\[ 1,200 FH \]** |" in pages["T2"]
    assert "on 50 aircraft" in pages["T2"]
    assert "| otherwise | 1,600 FH | 1,200 FH |" in pages["RULES"]
    assert "where `own.score == 9` | **50** |" in pages["RULES"]


@pytest.mark.parametrize(
    ("old", "new"),
    [("1600", "1500"), ("under 3", "under 4"), ("family: SDI", "family: DET"), ("== 9", "== 8")],
)
def test_the_manifest_records_every_part_of_them(folder, mxrules, tmp_path, old, new):
    def recorded(name):
        mxrules("build", folder, "--out", tmp_path / name, "--format", "json")
        return json.loads((tmp_path / name / "manifest.json").read_text("utf-8"))["rules"]

    before = recorded("before")
    edit(folder / "rules.yaml", old, new)
    assert recorded("after") != before


def test_all_their_words_can_be_translated(folder, mxrules, tmp_path):
    words = translated(yaml.safe_load(mxrules("wording", folder).stdout))
    finder = EnglishFinder(users_texts(folder), codes(folder))
    (folder / "pseudo.yaml").write_text(yaml.safe_dump(words, allow_unicode=True), "utf-8")
    edit(folder / "program.yaml", "\nname:", "\ndossier: {wording: pseudo.yaml}\nname:")
    mxrules("build", folder, "--out", tmp_path / "out", "--format", "html")
    assert not finder.in_dossier(tmp_path / "out")
    text = "".join(path.read_text("utf-8") for path in (tmp_path / "out").rglob("*.html"))
    for english in ("Rate of wear", "by rating", "Borescope", "under 3", ">slow<"):
        assert english not in text
