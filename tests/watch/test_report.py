import json
import zipfile
from datetime import date

import numpy as np
import pytest
import yaml

import mxrules as api
from mxrules.watch.chapters import judge
from tests.programmes import edit, write
from tests.report.pseudo_language import EnglishFinder, translated, users_texts
from tests.revision.helpers import decide, snapshot
from tests.stats.test_monitoring import EVENTS, HOURS
from tests.watch.airline import START, TASK, Airline, extended, watched

TODAY = (date(2024, 12, 31) - START).days
OCTOBER, LAST_OCTOBER = TODAY - 91, TODAY - 91 - 366
MARKUP = "<img src=x> [a](b) =1+1"


def defects(fleet, days, ata, **more):
    for day in days:
        number = len(fleet.events)
        words = {"tails": [fleet.tails[number % len(fleet.tails)]], "report": f"R{number}"} | more
        fleet.faults([day], task="", severity="minor", ata=ata, **words)
    return fleet


def chapters(mxrules, folder):
    return {each["ata"]: each for each in watched(mxrules, folder)["chapters"]}


@pytest.mark.parametrize(
    ("values", "level"),
    [
        ("method: deviations", 30.020),
        ("method: deviations, deviations: {value: 3, justification: Our manual}", 35.086),
        ("method: multiple", 1.3 * 19.887),
    ],
)
def test_the_levels_that_operators_manuals_name(tmp_path, values, level):
    overlay = f"format: 1\nvalues:\n  chapters: {{{values}}}\n"
    rules = api.load(write(tmp_path, overlay=overlay)).rules
    for count, alert in ((int(level * 3), False), (int(level * 3) + 1, True)):
        found = judge("32", np.append(EVENTS, count), np.append(HOURS, 3000.0), 1, rules)
        assert (found.level, found.alert) == (pytest.approx(level, abs=1e-3), alert)


def test_an_unknown_method_is_a_located_error(mxrules, tmp_path):
    write(tmp_path, overlay="format: 1\nvalues:\n  chapters: {method: sigma}\n")
    said = mxrules("watch", tmp_path, status=2).stderr
    assert said.startswith("rules.yaml:3:")
    assert "poisson, deviations, multiple" in said


@pytest.mark.parametrize(("count", "alert"), [(9, False), (10, True)])
def test_a_chapter_is_held_against_the_poisson_level_and_fails_no_run(
    mxrules, tmp_path, count, alert
):
    fleet = defects(Airline().fly(TODAY), range(LAST_OCTOBER, OCTOBER, 19), "25-21")
    defects(fleet, [LAST_OCTOBER - 1] * 3, "25-21")
    defects(fleet, range(OCTOBER, OCTOBER + 9 * count, 9), "2531").write(tmp_path)
    found, hours = chapters(mxrules, tmp_path)["25"], 92 * 200
    # Twenty in 366 days make 5.03 expected in 92, and the level for that is 9.
    assert (found["rate"], found["level"]) == pytest.approx((count / hours * 1e3, 9 / hours * 1e3))
    assert (found["alert"], sum(found["monthly_defects"])) == (alert, 20 + count)


def test_one_defect_is_no_alert_and_a_short_base_gives_no_level(mxrules, tmp_path):
    fleet = defects(defects(Airline().fly(TODAY), [TODAY], "25"), [TODAY - 1, TODAY], "33")
    found = chapters(mxrules, fleet.write(tmp_path))
    assert (found["25"]["alert"], found["33"]["alert"]) == (False, True)
    young = chapters(mxrules, defects(Airline().fly(200), range(150, 200), "25").write(tmp_path))
    assert (young["25"]["level"], young["25"]["alert"]) == (None, False)


def test_hours_before_the_records_begin_do_not_dilute_the_base(mxrules, tmp_path):
    fleet = Airline().fly(TODAY)
    fleet.looks = {look: what for look, what in fleet.looks.items() if look[2] > TODAY - 300}
    lines = (fleet.write(tmp_path) / "aircraft.csv").read_text().splitlines()
    late = [f"{lines[0]},records_from", *(f"{line},2024-02-29" for line in lines[1:])]
    (tmp_path / "aircraft.csv").write_text("\n".join([*late, ""]))
    hours = {each["month"]: each["hours"] for each in watched(mxrules, tmp_path)["months"]}
    assert (hours["2024-02"], hours["2024-03"]) == (0, 31 * 200)


def test_the_shares_of_shis_table_1(mxrules, tmp_path):
    table = {"172R": (1668, 99), "PA44": (2354, 415), "PA42": (1218, 135)}
    fleet = Airline(3).fly(TODAY)
    for tail, (faults, of_gear) in zip(fleet.tails, table.values(), strict=True):
        for ata, count in (("32", of_gear), ("25", faults - of_gear)):
            defects(fleet, (1 + n % 1200 for n in range(count)), ata, tails=[tail])
    lines = (fleet.write(tmp_path / "p") / "aircraft.csv").read_text().splitlines()
    models = zip(lines, ["model", *table], strict=True)
    (tmp_path / "p/aircraft.csv").write_text("".join(f"{a},{b}\n" for a, b in models))
    mxrules("watch", tmp_path / "p", "--out", tmp_path / "out")
    page = (tmp_path / "out/shares.md").read_text("utf-8")
    assert "| 172R | 32 | 1,668 | 99 | 5.94% |" in page
    assert "| PA44 | 32 | 2,354 | 415 | 17.6% |" in page
    assert "| PA42 | 32 | 1,218 | 135 | 11.1% |" in page


def test_each_fault_counts_once_under_its_kind(mxrules, tmp_path):
    fleet = Airline().fly(TODAY).faults([50, 60]).faults([70], severity="minor", text="Loose")
    fleet.looks["A05", "T1", 100], fleet.looks["A06", "T1", 100] = "minor", "major"
    (share,) = watched(mxrules, fleet.write(tmp_path, [TASK | {"ata": "27"}]))["shares"]
    assert (share["ata"], share["faults"], share["share"]) == ("27", 5, 1)
    assert list(share["by_kind"].values()) == [1, 1, 1, 2]


def test_a_defect_repeats_only_on_one_tail_in_one_section_and_lately(mxrules, tmp_path):
    fleet, days = Airline().fly(TODAY), np.array([TODAY - 40, TODAY - 20, TODAY - 10])
    defects(fleet, [*days.tolist(), TODAY], "49-11", tails=["A01"])
    defects(fleet, (days - [1, 0, 0]).tolist(), "49-11", tails=["A02"])
    defects(fleet, (days - 200).tolist(), "49-11", tails=["A03"])
    for day, ata in zip(days.tolist(), ("25-11", "25-21", "25-21"), strict=True):
        defects(fleet, [day], ata, tails=["A04"])
    (found,) = watched(mxrules, fleet.write(tmp_path))["repeats"]
    assert (found["tail"], found["ata"], len(found["defects"])) == ("A01", "4911", 4)


def test_delays_and_cancellations_are_unknown_until_a_row_gives_its_impact(mxrules, tmp_path):
    fleet = defects(Airline().fly(TODAY), [TODAY - 9], "25")
    assert watched(mxrules, fleet.write(tmp_path))["impacts"] is None
    for day, impact in enumerate(("Delay 35 min", "40 DLY", "cancelled", "Diversion", "No delay")):
        defects(fleet, [TODAY - 5 + day], "25", impact=impact)
    kinds = [each["kind"] for each in watched(mxrules, fleet.write(tmp_path))["impacts"]]
    assert kinds == ["delay", "delay", "cancellation", "other"]


@pytest.fixture
def busy(mxrules, publish, tmp_path):
    """A programme with something for every part of the report."""
    tasks = [extended(900, title=MARKUP), TASK | {"id": "T/2", "type": "DIS"}]
    tasks = [task | {"ata": "27"} for task in (*tasks, extended(900, id="T3"))]
    fleet = Airline().fly(900, {"T1": 100, "T/2": 100, "T3": 100})
    folder = fleet.write(tmp_path / "p", tasks, simulated=True, records={"events_from": START})
    decide(mxrules, folder, "T/2", "--trial")
    publish(folder)
    fleet.fly(TODAY - 900, {"T1": 200, "T/2": 100, "T3": 190}).faults(range(910, 920))
    defects(fleet, range(TODAY - 9, TODAY), "49-11", tails=["A01"], text=MARKUP, impact="CNX")
    fleet.update(folder)
    return folder


def test_the_report_in_every_format_is_the_same_each_time_and_keeps_text_as_text(
    mxrules, busy, tmp_path
):
    every = ("--format", "html,md,json,xlsx,pdf")
    printed = mxrules("watch", busy, "--out", tmp_path / "a", *every, status=1).stdout
    as_json = mxrules("watch", busy, "--out", tmp_path / "b", *every, "--json", status=1).stdout
    files = snapshot(tmp_path / "a")
    assert files == snapshot(tmp_path / "b")
    assert json.loads(files["watch.json"]) == json.loads(as_json)
    assert "1 of 2 extensions is in alert" in printed
    assert "Already past 1,000 FH: A00, A01" in printed
    assert files["watch.pdf"].startswith(b"%PDF")
    with zipfile.ZipFile(tmp_path / "a/watch.xlsx") as book:
        assert b"&lt;img src=x&gt;" in book.read("xl/sharedStrings.xml")
    pages = {name: text.decode() for name, text in files.items() if name.endswith((".html", ".md"))}
    assert sum(name.startswith(("extensions/", "trials/")) for name in pages) == 6
    assert not any("<img src=x" in text or "Simulated data" not in text for text in pages.values())
    assert "<svg" in pages["extensions/T1.html"]


def test_the_report_and_the_dossier_have_no_english_in_another_language(mxrules, busy, tmp_path):
    words = translated(yaml.safe_load(mxrules("wording", busy).stdout))
    (busy / "pseudo.yaml").write_text(yaml.safe_dump(words, allow_unicode=True), "utf-8")
    edit(busy / "program.yaml", "\nname:", "\ndossier: {wording: pseudo.yaml}\nname:")
    finder = EnglishFinder(users_texts(busy))
    mxrules("watch", busy, "--out", tmp_path / "report", "--format", "html,xlsx,pdf", status=1)
    mxrules("build", busy, "--out", tmp_path / "dossier", "--format", "html")
    assert finder.in_dossier(tmp_path / "report") == {}
    english = finder.in_dossier(tmp_path / "dossier").items()
    no_hashes = (at for left, at in english if left.strip("abcdef "))
    assert [at for at in no_hashes if at.startswith(("index", "tasks/"))] == []


def test_a_report_replaces_an_earlier_one_and_nothing_else(mxrules, tmp_path):
    fleet, out = Airline().fly(TODAY), tmp_path / "out"
    mxrules("watch", fleet.write(tmp_path / "p", [extended(TODAY - 9)]), "--out", out)
    (out / "notes.txt").write_text("Mine")
    mxrules("watch", fleet.write(tmp_path / "p"), "--out", out, "--format", "md")
    assert not (out / "extensions").exists()
    assert not (out / "index.html").exists()
    assert (out / "notes.txt").read_text() == "Mine"
    (out / "index.md").write_text("Edited")
    assert "`index.md` is not as" in mxrules("watch", tmp_path / "p", "--out", out, status=2).stderr
    mxrules("build", tmp_path / "p", "--out", tmp_path / "dossier", "--format", "json")
    before = snapshot(tmp_path)
    for taken in ("p", "p/program.yaml", "dossier", "dossier/watch"):
        mxrules("watch", tmp_path / "p", "--out", tmp_path / taken, status=2)
    mxrules("watch", tmp_path / "p", "--out", tmp_path / "new", "--format", "doc", status=2)
    assert snapshot(tmp_path) == before


def test_the_first_page_says_what_became_of_each_revisions_extensions(mxrules, publish, tmp_path):
    names = ("T1", "T2", "T3")
    fleet = Airline().fly(1000, dict.fromkeys(names, 100))
    folder = fleet.write(tmp_path / "p", [TASK | {"id": name} for name in names])
    assert "have worked out" not in (publish(folder, "md,json") / "index.md").read_text("utf-8")
    fleet.fly(100, dict.fromkeys(names, 300)).faults(range(1050, 1055)).update(folder)
    assert "| 1 | 3 | 2 | 0 | 0 | 1 | 0 | 0 |" in (
        publish(folder, "md,json") / "index.md"
    ).read_text("utf-8")
    fleet.fly(2000, {"T1": 100, "T2": 300, "T3": 200}).update(folder)
    mxrules("build", folder, "--out", tmp_path / "out")
    assert "| 1 | 3 | 1 | 0 | 1 | 0 | 1 | 0 |" in (tmp_path / "out/index.md").read_text("utf-8")
