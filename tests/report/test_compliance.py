"""The compliance annex: the checklist, the figures behind it, and the committee's answers."""

import json
import re

import pytest

import mxrules as api
from mxrules.problems import InputError
from tests.programmes import CLEAN, TASK, Fleet, edit, reviewed, with_tables, write

ANSWERS = """\
revision: "1"
answers:
  introduction: {status: met, text: At the next check., by: Board, date: 2025-01-02}
"""


def programme(folder, fleet=None, task=TASK, answers=None, **kwargs):
    given = (fleet or Fleet()).program(kwargs.pop("events", True))
    given["files"] |= kwargs.pop("files", {})
    if answers:
        given["files"]["answers.yaml"], given["compliance"] = answers, "answers.yaml"
    return write(folder, [task], **given, **kwargs)


class Annex:
    def __init__(self, folder, formats=("json", "md")):
        self.review = api.review(api.load(folder))
        self.out = folder / "out"
        api.render(self.review, self.out, formats)
        self.result = json.loads((self.out / "results.json").read_text("utf-8"))["compliance"]
        self.items = {each["name"]: each for each in self.result["items"]}
        self.status = {name: each["status"] for name, each in self.items.items()}
        self.change = next(iter(self.result["changes"]), None)
        self.page = (self.out / "compliance.md").read_text("utf-8")

    def row(self, name):
        return re.search(rf"^\| \W*{self.items[name]['number']}\W* \|.*", self.page, re.M)[0]


def with_an_early_look(faults=0):
    """One interval of 1,000 FH becomes one of 300 and one of 700."""
    fleet = Fleet()
    fleet.looks["A00", 4300] = "none"
    fleet.events = {(f"A{n + 1:02}", 2500 + 1000 * n): "major" for n in range(faults)}
    return fleet


def dispose(folder, decision):
    fingerprint = api.review(api.load(folder)).task("T1").fingerprint
    made = f"task: T1, {decision}, rationale: Why, date: 2025-01-02, by: Board"
    text = f"dispositions:\n- {{{made}, fingerprint: {fingerprint}}}\n"
    (folder / "dispositions.yaml").write_text(text, "utf-8")
    return folder


def problems(folder):
    with pytest.raises(InputError) as caught:
        api.load(folder)
    return str(caught.value)


def test_clean_records_meet_all_but_what_only_the_committee_can_answer(tmp_path):
    annex = Annex(programme(tmp_path))
    assert annex.change["action"] == "extend"
    unmet = [name for name, status in annex.status.items() if status == "not_met"]
    assert unmet == ["mandates_checked", "introduction", "watch_plan"]
    assert annex.result["counts"] == {"met": 7, "not_met": 3, "not_applicable": 3}
    assert "has not answered" in annex.row("introduction")


def test_with_no_change_no_item_applies(tmp_path):
    annex = Annex(write(tmp_path))
    assert set(annex.status.values()) == {"not_applicable"}
    assert annex.result["changes"] == []


def test_one_early_accomplishment_fails_the_least_yield_and_names_its_task(tmp_path):
    annex = Annex(programme(tmp_path, with_an_early_look()))
    figures = [
        annex.change[key] for key in ("intervals", "mean_yield", "least_yield", "low_yields")
    ]
    assert figures == [301, 0.996, 0.3, 2]
    assert (annex.status["mean_yield"], annex.status["least_yield"]) == ("met", "not_met")
    assert annex.items["least_yield"]["fails"] == ["T1"]
    assert "Not met by [T1](tasks/T1.md)" in annex.row("least_yield")


@pytest.mark.parametrize(("interval", "status"), [(1000, "met"), (1000.2, "not_met")])
def test_a_mean_just_under_its_figure_is_not_rounded_up_to_it(tmp_path, interval, status):
    task = TASK | {"interval": f"{interval} FH"}
    annex = Annex(programme(tmp_path, Fleet(hours=9000, every=900), task))
    assert annex.status["mean_yield"] == status
    assert ("89.9%" in annex.page) == (status == "not_met")


def test_a_yield_of_just_the_least_figure_is_not_under_it(tmp_path):
    annex = Annex(programme(tmp_path, Fleet(hours=9600, every=800)))
    assert (annex.change["low_yields"], annex.status["least_yield"]) == (0, "met")


def test_a_fitted_weibull_curve_exempts_and_is_never_called_met(tmp_path):
    annex = Annex(programme(tmp_path, with_an_early_look(faults=4)))
    assert (annex.change["action"], annex.change["weibull"]) == ("extend", "fitted")
    assert (annex.status["least_yield"], annex.items["least_yield"]["exempt"]) == (
        "not_applicable",
        ["T1"],
    )
    assert "for the authority to accept" in annex.page


def test_a_bound_with_no_curve_exempts_only_by_a_justified_overlay(tmp_path):
    value = "values: {compliance: {exempt_analyses: {value: [fitted, assumed]%s}}}"
    folder = programme(tmp_path, with_an_early_look(), overlay=value % "")
    assert "may loosen the rules" in problems(folder)
    (folder / "rules.yaml").write_text(value % ", justification: Agreed")
    annex = Annex(folder)
    assert (annex.change["weibull"], annex.items["least_yield"]["exempt"]) == ("assumed", ["T1"])


def test_an_interval_past_the_recommendation_rests_on_no_weibull_analysis(tmp_path):
    task = TASK | {"category": 8}
    overlay = "values: {category_8: {major: 0.1%}}"
    folder = programme(tmp_path, with_an_early_look(), task, overlay=overlay)
    annex = Annex(dispose(folder, "decision: set, interval: 1100 FH, justification: Because"))
    assert (annex.change["past_recommendation"], annex.change["weibull"]) == (True, "none")
    assert (annex.status["safety_approval"], annex.status["safety_evidence"]) == ("met", "not_met")


def test_a_rejected_extension_is_not_asked_for(tmp_path):
    assert Annex(dispose(programme(tmp_path), "decision: reject")).change is None


def test_a_trial_must_be_watched_and_has_no_yield_to_meet(tmp_path):
    trial = "decision: trial, interval: 2000 FH, aircraft: [A00, A01, A02], accomplishments: 20"
    annex = Annex(dispose(programme(tmp_path), trial))
    assert (annex.change["action"], annex.change["relaxes"]) == ("trial", True)
    assert (annex.status["watched"], annex.status["mean_yield"]) == ("met", "not_applicable")


def test_what_ready_made_tables_cannot_show_is_not_met(tmp_path):
    files = {"minor.csv": CLEAN, "major.csv": CLEAN}
    annex = Annex(write(tmp_path, [with_tables()], files=files))
    assert annex.change["action"] == "extend"
    for name in ("mean_yield", "least_yield", "consecutive", "sample_age", "sample_groups"):
        assert (annex.status[name], annex.items[name]["unknown"]) == ("not_met", ["T1"])
    assert annex.items["watched"]["fails"] == ["T1"]


def with_unsampled(tmp_path, row):
    """Fifteen more aircraft, a third of the fleet, whose records are too short to show it."""
    fleet = Fleet()
    head, *rows = fleet.program()["files"]["aircraft.csv"].splitlines()
    rows = [f"{each},,old" for each in rows] + [f"B{n},{row}" for n in range(15)]
    table = "\n".join([f"{head},records_from,group", *rows, ""])
    folder = programme(tmp_path, fleet, files={"aircraft.csv": table})
    return Annex(dispose(folder, "decision: set, interval: 1100 FH, justification: Because"))


@pytest.mark.parametrize(
    ("row", "unmet"),
    [
        ("2015-01-01,36520,18000,2024-12-01,old", {"sample_age"}),
        ("2023-01-01,10000,5000,2024-12-01,old", {"sample_use"}),
        ("2023-01-01,2000,1000,2024-12-01,old", {"sample_use"}),
        ("2023-01-01,2000,1000,2024-12-01,new", {"sample_use", "sample_groups"}),
    ],
)
def test_a_part_of_the_fleet_that_the_sample_lacks_fails_its_item(tmp_path, row, unmet):
    annex = with_unsampled(tmp_path, row)
    found = {name for name, each in annex.items.items() if "sample" in name and each["fails"]}
    assert found == unmet
    assert annex.change["aircraft"] == "30 of 45"


def test_aircraft_that_the_task_does_not_fit_are_no_part_of_its_fleet(tmp_path):
    fleet = Fleet()
    head, *rows = fleet.program()["files"]["aircraft.csv"].splitlines()
    rows = [f"{each},near" for each in rows] + ["A0,2015-01-01,36520,18000,far"]
    files = {"aircraft.csv": "\n".join([f"{head},group", *rows, ""])}
    task = TASK | {"applicability": "group: near"}
    annex = Annex(programme(tmp_path, fleet, task, files=files))
    assert (annex.change["aircraft"], annex.status["sample_groups"]) == (
        "30 of 30",
        "not_applicable",
    )


def test_first_accomplishments_are_not_consecutive(tmp_path):
    fleet = Fleet(hours=1500)
    fleet.totals["A00"], fleet.looks["A00", 2000] = 2500, "none"
    folder = programme(tmp_path, fleet)
    annex = Annex(dispose(folder, "decision: set, interval: 1100 FH, justification: Because"))
    assert (annex.change["consecutive_aircraft"], annex.status["consecutive"]) == (1, "not_met")


@pytest.mark.parametrize("status", ["met", "not_met", "not_applicable"])
def test_an_answer_gives_the_status_that_the_committee_declares(tmp_path, status):
    annex = Annex(programme(tmp_path, answers=ANSWERS.replace("met", status)))
    assert annex.status["introduction"] == status
    assert "At the next check. (Board, 2025-01-02)" in annex.page


def test_answers_are_inputs_of_the_manifest_and_change_no_result(tmp_path):
    plain, answered = (
        json.loads((Annex(programme(tmp_path / name, **given)).out / "manifest.json").read_text())
        for name, given in (
            ("plain", {}),
            ("own", {"answers": ANSWERS, "overlay": "values: {compliance: {mean_yield: 100%}}"}),
        )
    )
    assert "answers.yaml" in answered["inputs"]
    assert answered["results"] == plain["results"]


def test_answers_for_another_revision_do_not_count(tmp_path):
    annex = Annex(programme(tmp_path, answers=ANSWERS, revision="2"))
    assert (annex.status["introduction"], annex.result["answered_for"]) == ("not_met", "1")
    assert "At the next check" not in annex.page
    assert any("for revision 1" in each.message for each in annex.review.program.notices)


def test_neither_a_remark_nor_an_answer_clears_a_task_that_fails(tmp_path):
    overlay = "checklist: {items: {both: {requirement: R, met: task.hidden, question: Why}}}"
    answers = ANSWERS.replace("introduction", "both")
    answers += "  least_yield: {text: A ferry flight., by: Board, date: 2025-01-02}\n"
    annex = Annex(programme(tmp_path, with_an_early_look(), answers=answers, overlay=overlay))
    assert annex.status["both"] == annex.status["least_yield"] == "not_met"
    assert "A ferry flight." in annex.page


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("introduction", "introducton", r"answers.yaml:3:3.*did you mean `introduction`"),
        ("status: met, ", "", r"answers.yaml:3:3.*doesn't say whether"),
        ("introduction", "mean_yield", r"answers.yaml:3:24.*can't be declared"),
        ("At the next check.", '" "', r"answers.yaml:3:\d+.*`text`"),
        ("status: met", "status: done", r"answers.yaml:3:26"),
    ],
)
def test_a_mistake_in_the_answers_is_located(tmp_path, old, new, said):
    folder = write(tmp_path, files={"answers.yaml": ANSWERS}, compliance="answers.yaml")
    edit(folder / "answers.yaml", old, new)
    assert re.search(said, problems(folder), re.S)


@pytest.mark.parametrize(
    ("checklist", "said"),
    [
        ("items: {a: {requirement: R}}", "nothing to be judged by"),
        ("items: {a: {requirement: R, met: sample.mean_yeld > 1}}", "sample.mean_yield"),
        ("items: {a: {requirement: R, met: rival.named}}", "doesn't exist at this stage"),
        ("items: {a: {requirement: R, met: yes, section: yeld}}", "did you mean `yield`"),
        ("items: {a: {requirement: '{task.cost}', met: yes}}", "differs by task"),
        ("sections: {a: {title: T, shows: {task.cots: Cost}}}", "task.cost"),
        ("items: {mandated: {requirement: R, met: yes}}", "is replaced, which may loosen"),
        ("drop: [mandated]", "is dropped, which may loosen"),
        ("drop: [mandate]", "did you mean `mandated`"),
        ("replace: yes", "is replaced, which may loosen"),
    ],
)
def test_a_mistake_in_a_checklist_is_located(tmp_path, checklist, said):
    found = problems(write(tmp_path, overlay=f"checklist:\n  {checklist}\n"))
    assert said in found
    assert "rules.yaml:2:" in found


def test_no_rule_that_decides_can_read_the_checklists_facts(tmp_path):
    overlay = "limits: {a: {title: T, model: own_cap, when: sample.mean_yield > 0.5}}"
    assert "doesn't exist at this stage" in problems(write(tmp_path, overlay=overlay))


def test_an_item_of_ones_own_needs_no_justification_and_shows_the_facts_it_reads(tmp_path):
    item = "{requirement: Many, when: change.relaxes, met: evidence.accomplishments >= 500}"
    annex = Annex(programme(tmp_path, overlay=f"checklist: {{items: {{many: {item}}}}}"))
    assert (list(annex.items)[-1], annex.items["many"]["fails"]) == ("many", ["T1"])
    assert re.search(r"\| Accomplishments \|.*\n.*\n.*T1.*\| 300 \|", annex.page)
    assert annex.review.program.rules.deviations == ()


@pytest.mark.parametrize(
    ("change", "count"),
    [("drop: [consecutive]", 12), ("replace: yes, items: {a: {requirement: R, met: yes}}", 1)],
)
def test_to_drop_or_replace_is_a_deviation(tmp_path, change, count):
    annex = Annex(programme(tmp_path, overlay=f"checklist: {{justification: Agreed, {change}}}"))
    assert len(annex.items) == count
    assert [each.justification for each in annex.review.program.rules.deviations] == ["Agreed"]


@pytest.mark.parametrize(
    "value",
    [
        "{value: 20%, justification: Agreed}",
        "{except: {when: task.type == 'GVI', value: 20%, justification: Agreed}}",
    ],
)
def test_a_figure_of_ones_own_is_not_put_down_to_the_regulator(tmp_path, value):
    overlay = f"source: The board\nvalues: {{compliance: {{least_yield: {value}}}}}"
    annex = Annex(programme(tmp_path, with_an_early_look(), overlay=overlay))
    item = annex.items["least_yield"]
    assert (item["status"], item["basis"], item["source"]) == ("met", "policy", "The board")
    assert annex.change["low_yields"] == 0
    assert "Policy: The board, in place of" in annex.row("least_yield")
    assert annex.items["mean_yield"]["basis"] == "published"


def test_a_task_of_two_categories_must_meet_an_item_in_both(tmp_path):
    overlay = "checklist: {items: {a: {requirement: R, met: task.category == 6}}}"
    annex = Annex(programme(tmp_path, task=TASK | {"category": [6, 7]}, overlay=overlay))
    assert annex.items["a"]["fails"] == ["T1"]


def test_many_failing_tasks_are_cut_short_in_the_list_and_all_named_in_the_evidence(tmp_path):
    tasks = [with_tables(TASK | {"id": f"T{n}"}) for n in range(45)]
    annex = Annex(write(tmp_path, tasks, files={"minor.csv": CLEAN, "major.csv": CLEAN}))
    assert "and 33 more" in annex.row("watched")
    assert annex.page.partition("Watching the changes")[2].count("](tasks/") == 45


def test_each_link_to_evidence_has_its_place_and_the_committees_text_stays_text(tmp_path):
    answers = ANSWERS.replace("At the next check.", '"<b>{task.id}</b> {{ 1 + 1 }}"')
    annex = Annex(programme(tmp_path, answers=answers), ("json", "md", "html"))
    html = (annex.out / "compliance.html").read_text("utf-8")
    places = [each["evidence"] for each in annex.items.values() if each["status"] == "met"]
    assert all(f'id="{place.removeprefix("compliance.html#")}"' in html for place in places)
    assert "&lt;b&gt;{task.id}&lt;/b&gt; {{ 1 + 1 }}" in html


def test_the_checklist_is_translated_like_the_other_rules(tmp_path):
    words = "ruleset: {checklist: {items: {introduction: {requirement: Un plan existe.}}}}"
    words += "\ncompliance: {sample: {aircraft: '{{ sampled }} sur {{ fleet }}'}}"
    given = Fleet().program()
    given["files"]["fr.yaml"] = words
    review = reviewed(tmp_path, **given, dossier={"wording": "fr.yaml"})
    assert review.compliance.changes[0].views[0]["sample.aircraft"] == "30 sur 30"
    assert "Un plan existe." in Annex(tmp_path).row("introduction")


def test_a_task_left_undecided_past_a_limit_is_named_though_no_item_covers_it(tmp_path):
    fleet = Fleet()
    fleet.events = {(tail, at - 500): "major" for tail, at in fleet.looks}
    annex = Annex(programme(tmp_path, fleet))
    assert [each.task.id for each in annex.review.signoff.undecided] == ["T1"]
    assert "No item covers that: [T1](tasks/T1.md)" in annex.page
