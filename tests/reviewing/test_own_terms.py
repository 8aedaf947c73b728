"""A committee's own facts, tables, caps and exceptions, from its files to the recommendation."""

import pytest

import mxrules as api
from mxrules.problems import InputError
from mxrules.reviewing.rule_checks import flaws
from tests.programmes import CLEAN, TASK, Fleet, on_tables, reviewed, with_tables, write

TABLES = {"minor.csv": CLEAN, "major.csv": CLEAN}
OCEANIC = """
facts:
  oceanic: {title: Needed for oceanic flights, type: flag, column: Over water}
  score: {type: count, most: 9}
values:
  board:
    cap: {type: interval, value: 1200 FH, tighter: lower}
limits:
  oceanic: {title: oceanic cap, when: own.oceanic, model: fixed, with: {interval: board.cap}}
"""


def gets(folder, overlay, **task):
    return str(on_tables(folder, task=TASK | task, overlay=overlay).recommended)


def listed(folder, cell, header="Over water", **detail):
    rows = f"id,type,category,interval,{header}\nT1,GVI,6,1000 FH,{cell}\nT2,GVI,6,1000 FH,no\n"
    details = [with_tables({"id": "T1"} | detail), with_tables({"id": "T2"})]
    return reviewed(folder, ["t.csv"], OCEANIC, TABLES | {"t.csv": rows}, details=details)


@pytest.mark.parametrize(
    ("cell", "fact", "hours"),
    [("Y", True, 1200), ("x", True, 1200), ("No", False, 3000), ("", None, 1200)],
)
def test_a_column_gives_a_fact_and_an_empty_cell_is_unknown(tmp_path, cell, fact, hours):
    task = listed(tmp_path, cell).task("T1")
    assert (task.facts["own.oceanic"], task.recommended.as_json()) == (fact, {"FH": hours})


@pytest.mark.parametrize("key", ["own", "answers"])
def test_details_fill_an_empty_cell(tmp_path, key):
    task = listed(tmp_path, "", **{key: {"oceanic": "no", "score": 4}}).task("T1")
    assert (task.facts["own.score"], str(task.recommended)) == (4, "3,000 FH")


@pytest.mark.parametrize(
    ("cell", "detail", "file"),
    [
        ("perhaps", {}, "t.csv"),
        ("yes", {"answers": {"oceanic": "no"}}, "program.yaml"),
        ("no", {"own": {"score": "12"}}, "program.yaml"),
    ],
)
def test_what_cannot_be_read_is_located_and_holds_only_its_task(tmp_path, cell, detail, file):
    review = listed(tmp_path, cell, **detail)
    (doubt,) = review.program.doubts
    assert (doubt.location.file, doubt.location.line > 1) == (file, True)
    assert [each.action for each in review.tasks] == ["keep", "extend"]


def test_a_column_that_is_not_there_is_noticed_and_its_cap_holds_every_task(tmp_path):
    review = listed(tmp_path, "no", header="Overseas")
    assert any("no task gives `oceanic`" in each.message for each in review.program.notices)
    assert {str(each.recommended) for each in review.tasks} == {"1,200 FH"}


@pytest.mark.parametrize(("kind", "cell"), [("text", "#REF!"), ("number", "1.500")])
def test_a_cell_that_a_spreadsheet_may_have_spoilt_is_a_doubt(tmp_path, kind, cell):
    overlay = f"facts: {{x: {{type: {kind}}}}}"
    task = on_tables(tmp_path, task=TASK | {"own": {"x": cell}}, overlay=overlay)
    assert (task.facts["own.x"], task.action) == (None, "keep")


def test_a_question_still_takes_only_yes_or_no(tmp_path):
    with pytest.raises(InputError, match=r"program.yaml:\d+:\d+: `effective` is `hardly`"):
        reviewed(tmp_path, [TASK | {"answers": {"effective": "hardly"}}])


@pytest.mark.parametrize(
    ("task", "name", "value"),
    [
        ({"id": "32-110-01"}, "ata", "32"),
        ({"ata": "5"}, "ata", "05"),
        ({"ata": "ATA 32-41"}, "ata", "32"),
        ({"ata": "0520"}, "ata", "05"),
        ({"ata": "27, 32"}, "ata", None),
        ({}, "ata", None),
        ({"zone": "311"}, "zone", "311"),
        ({"zone": "311 312"}, "zone", None),
        ({"source": "MRB, SB"}, "source", None),
        ({"source": "SB"}, "source", "SB"),
        ({}, "source", "MRB"),  # as the rules assume
        ({"source": ""}, "source", None),
        ({}, "programme", "systems"),
        ({"interval": "2 YR"}, "interval_months", 24),
        ({"interval": "2 YR"}, "interval_fh", None),
    ],
)
def test_the_particulars_of_a_task_are_facts(tmp_path, task, name, value):
    assert reviewed(tmp_path, [TASK | task]).tasks[0].facts[f"task.{name}"] == value


def capped(model, setting, value, extra=""):
    return (
        f"values: {{board: {{x: {{type: interval, value: {value}}}}}}}\n"
        f"limits: {{cap: {{title: cap, model: {model}, with: {{{setting}: board.x}}{extra}}}}}"
    )


@pytest.mark.parametrize(("model", "setting"), [("fixed", "interval"), ("step_by", "amount")])
def test_a_cap_is_never_the_ground_of_an_extension(tmp_path, model, setting):
    overlay = capped(model, setting, "2000 FH", ", shortens: yes, justification: Agreed.")
    review = reviewed(tmp_path, overlay=overlay)
    assert (review.tasks[0].action, review.tasks[0].ladder.extended) == ("keep", None)
    assert review.program.rules.deviations == ()


def test_a_fixed_cap_in_another_unit_adds_a_term(tmp_path):
    assert gets(tmp_path, capped("fixed", "interval", "12 MO")) == "3,000 FH or 12 MO"


@pytest.mark.parametrize(
    ("amount", "cycles"), [("400 FH", 500), ("400 FH or 100 FC", 600), ("none", None)]
)
def test_a_step_moves_only_the_terms_that_it_names(tmp_path, amount, cycles):
    task = TASK | {"interval": "1000 FH or 500 FC"}
    ladder = Fleet().decide(tmp_path, task, overlay=capped("step_by", "amount", amount)).ladder
    allowed = {row.unit: row.value.supported for row in ladder.rows if row.applied.title == "cap"}
    assert allowed == ({"FH": 1400, "FC": cycles} if cycles else {})


CHAPTERS = """
values:
  category_6:
    longest_step:
      except:
        - {when: "task.ata == '32'", value: 1.5}
        - {when: "task.ata == '25'", value: 4, justification: Cabin.}
        - {when: "task.zone == 'aft bay'", value: 2}
"""


@pytest.mark.parametrize(
    ("ata", "zone", "hours"),
    [
        ("21", "1", 3),
        ("32", "1", 1.5),
        ("25", "1", 4),
        ("25", "Aft  Bay", 2),
        ("25", "", 2),
        ("", "1", 1.5),
    ],
)
def test_a_task_gets_the_tightest_value_that_it_might_have(tmp_path, ata, zone, hours):
    assert gets(tmp_path, CHAPTERS, ata=ata, zone=zone) == f"{hours * 1000:,.0f} FH"


def test_a_task_in_two_categories_meets_the_exceptions_and_limits_of_both(tmp_path):
    overlay = """values: {board: {x: {type: interval, tighter: lower, value: none,
      except: {when: task.category == 7, value: 1400 FH}}}}
limits: {x: {title: cap, when: task.category != 6, model: fixed, with: {interval: board.x}}}"""
    assert gets(tmp_path, overlay, category="6, 7") == "1,400 FH"


def test_a_chance_that_differs_by_chapter_is_the_one_that_is_fitted(tmp_path):
    def supported(name, value, ata):
        overlay = f"values: {{category_6: {{major: {value}}}}}"
        ladder = on_tables(tmp_path / name, task=TASK | {"ata": ata}, overlay=overlay).ladder
        return next(r.value.supported for r in ladder.rows if r.applied.limit.name == "major")

    differing = "{except: {when: task.ata == '32', value: 0.1%}}"
    assert supported("a", differing, "32") == pytest.approx(supported("b", "0.1%", "32"))
    assert supported("c", differing, "21") == pytest.approx(supported("d", "20%", "21"))


def test_a_condition_reads_the_tasks_own_value(tmp_path):
    overlay = "values: {evidence: {least_aircraft: {except: {when: task.ata == '32', value: 50}}}}"
    gear = on_tables(tmp_path / "a", task=TASK | {"ata": "32"}, overlay=overlay)
    assert gear.action == "keep"
    assert dict(gear.traces[0].steps[-1].facts)["rules.evidence.least_aircraft"] == 50
    assert gets(tmp_path / "b", overlay, ata="21") == "3,000 FH"


RATED = """
facts: {score: {type: count}}
tables:
  cap: {type: interval, down: own.score, rows: {under 3: 2000 FH, from 3: 1500 FH}%s}
limits:
  rated: {title: "cap of {interval}", model: fixed, with: {interval: tables.cap}}
"""


def test_a_table_that_cannot_tell_allows_no_extension_unless_it_has_a_tightest_cell(tmp_path):
    kept = on_tables(tmp_path / "a", overlay=RATED % "")
    assert (kept.action, kept.ladder.complete) == ("keep", False)
    assert gets(tmp_path / "b", RATED % ", tighter: lower") == "1,500 FH"
    assert gets(tmp_path / "c", RATED % "", own={"score": "2"}) == "2,000 FH"


def test_the_fingerprint_holds_what_the_decision_read_and_no_more(tmp_path):
    def fingerprint(overlay, **own):
        return on_tables(tmp_path, task=TASK | {"own": own}, overlay=overlay).fingerprint

    first = fingerprint(RATED % "", score="1")
    assert fingerprint(RATED % "", score="1", remark="New") == first
    assert fingerprint(RATED.replace("1500", "1400") % "", score="1") == first
    assert fingerprint(RATED % "", score="2") != first
    assert fingerprint(RATED.replace("2000", "2001") % "", score="1") != first


ECONOMIC = """
graphs:
  extension:
    amend: yes
    start: economic
    justification: Economic tasks are judged on minor faults alone.
    nodes:
      economic: {question: "Is it economic?", if: "%s", yes: on_minors, no: servicing}
  on_minors:
    justification: The same.
    limits: [minor]
    nodes:
      only: {question: "Is there a gain?", if: ladder.gain, yes: sound, no: {action: keep}}
      sound: {question: "Is it sound?", if: SOUND, yes: {action: extend}, no: {action: keep}}
""".replace(
    "SOUND",
    "ladder.complete and ladder.rests_on == 'data' and not task.protected"
    " and evidence.bad_rows == 0 and not task.newly_extended",
)
SHORT_REACH = "lower,upper,count\n1000,,4000\n"
FAILING = "lower,upper,count\n600,600,100\n700,700,100\n800,800,100\n900,,100\n"


def economic(folder, category, major, when="task.category == 7"):
    task = TASK | {"category": category, "type": "DIS"}
    return on_tables(folder, major=major, task=task, overlay=ECONOMIC % when)


def test_a_graph_sets_limits_aside_only_for_the_tasks_that_enter_it(tmp_path):
    inside, outside = (economic(tmp_path / str(n), n, SHORT_REACH) for n in (7, 6))
    assert (inside.action, outside.action) == ("extend", "keep")
    assert {each.limit.name for each in inside.ladder.applied if not each.limit.hard} == {"minor"}
    assert "major" in {each.limit.name for each in outside.ladder.applied}


def test_a_limit_that_is_exceeded_on_the_way_to_such_a_graph_still_shortens(tmp_path):
    assert economic(tmp_path, 7, FAILING).action == "shorten"


def test_a_task_that_would_leave_such_a_graph_with_its_limits_is_referred(tmp_path):
    task = economic(tmp_path, 7, SHORT_REACH, when="limits.reach.blocks")
    assert (task.action, task.ladder.within) == ("refer", ())
    assert "no longer reaches" in task.reason


def test_conservative_takes_small_steps_and_passes_its_own_tests(tmp_path, mxrules):
    files = TABLES | {"mine.yaml": "values: {category_6: {major: 10%}}"}
    rulesets = ["standard", "conservative", "mine.yaml"]
    folder = write(tmp_path, [with_tables()], files=files, rulesets=rulesets)
    mxrules("check", folder)
    program = api.load(folder)
    assert str(api.review(program).tasks[0].recommended) == "1,200 FH"
    assert (program.rules.deviations, "conservative/rules.yaml" in program.inputs) == ((), True)


def test_conservative_extends_nothing_on_judgement(tmp_path):
    task = TASK | {"type": "OPC", "category": 9, "model": {"rate": 1e-6, "availability": "99%"}}
    actions = [
        reviewed(tmp_path, [task], rulesets=names).tasks[0].action
        for names in (["standard"], ["standard", "conservative"])
    ]
    assert actions == ["extend", "refer"]


def test_a_branch_that_a_tighter_value_closes_is_no_flaw_but_ones_own_dead_branch_is(tmp_path):
    dead = """
graphs:
  extension:
    amend: yes
    start: odd
    justification: A trial.
    nodes:
      odd: {question: "Odd?", if: evidence.bad_rows < 0, yes: {action: keep}, no: servicing}
"""
    rulesets = ["standard", "conservative", "rules.yaml"]
    (flaw,) = flaws(api.load(write(tmp_path, overlay=dead, rulesets=rulesets)).rules)
    assert (flaw.location.file, flaw.message[:11]) == ("rules.yaml", "dead branch")
