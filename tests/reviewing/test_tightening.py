"""No change of a value that counts as tightening, and so needs no justification, relaxes a task.

A shortening may become a referral: the limit is then still shown to be exceeded, and the committee
must decide. Tasks that share one failure condition are left out, since what one of them gives up
is there for the other; test_system_link.py holds them to the condition's limit.
"""

import pickle
from dataclasses import fields, replace
from itertools import cycle, product

import pytest
import yaml

import mxrules
from benchmarks.simulated_fleet import FleetSpec, Law, TaskSpec, simulate
from benchmarks.simulated_program import write_program
from mxrules.model.ruleset import Tighter, ValueType
from mxrules.model.task import CATEGORIES, TaskType
from mxrules.read.files import SourceFile
from mxrules.read.record_cache import RecordCache
from mxrules.reviewing.limits import fitting
from mxrules.reviewing.loading import load_program, load_rules
from tests.programmes import CLEAN, edit

VALUES = load_rules().values
TIGHTER = (Tighter.LOWER, Tighter.HIGHER, Tighter.MORE, Tighter.FEWER)
SEED = 7
READ_WITH_THE_FILES = {"sources", "edits", "fmea", "approval"}
WORDS = ["MRB", "extend", "keep", "shorten", "minor", "major", "hazardous", "records", "tables"]


def tightenings(rule):
    """A small and a great one of a figure; of a list, each half and the whole of what can be."""
    value, lower = rule.value, rule.tighter is Tighter.LOWER
    if rule.type is ValueType.FLAG:
        return [not lower] if value == lower else []
    if isinstance(value, tuple):
        value = [int(each) if isinstance(each, float) else each for each in value]
        if rule.tighter is Tighter.FEWER:
            lists = [value[::2], value[1::2], []]
        else:
            every = {ValueType.CATEGORIES: CATEGORIES, ValueType.TASK_TYPES: [*map(str, TaskType)]}
            new = [each for each in every.get(rule.type, WORDS) if each not in value]
            lists = [value + new[::2], value + new[1::2]]
        return [each for n, each in enumerate(lists) if each != value and each not in lists[:n]]
    if rule.type in (ValueType.PROBABILITY, ValueType.SHARE):
        moved = [value * f if lower else 1 - (1 - value) * f for f in (0.8, 0.1)]
    else:
        moved = [value * f if lower else value / f for f in (0.75, 0.2)]
    if rule.type is ValueType.COUNT:
        moved[0] = value - 1 if lower else value + 1
    moved = [min(max(each, rule.least or 0), rule.most or each + 1e3) for each in moved]
    return sorted(
        {round(each, 0 if rule.type is ValueType.COUNT else 14) for each in moved} - {value}
    )


def recorded_tasks():
    kinds, categories = (
        cycle(["GVI", "RST", "DET", "OPC", "FNC", "LUB", "DET"]),
        cycle([6, 9, 8, 7, 5]),
    )
    intervals = [("3000 FH", 3000), ("18 MO", 4500), ("1500 FC or 1 YR", 3000), ("9A", 6750)]
    for n, (scale, (interval, hours)) in enumerate(product([1.5, 3, 6, 15, 60, 400], intervals)):
        kind, category, shape = TaskType(next(kinds)), next(categories), [0.6, 1, 3][n % 3]
        category = 9 if kind == "OPC" else category
        laws = Law(1.5, hours * scale * 3), Law(shape, hours * scale)
        hidden, missing = category > 7, [0, 0, 0.02, 0, 0.08][n % 5]
        yield TaskSpec(f"R{n}", kind, category, interval, *laws, hidden, missing_share=missing)


def table(failures, lives="6000,,200"):
    return "\n".join(["lower,upper,count", lives, *(f"{at},{at},1" for at in failures), ""])


TABLES = {
    "clean.csv": CLEAN,
    "early.csv": table([3, 20, 60, 150, 300, 500, 900, 1400, 2000, 2900, 3800, 4500, 5200, 5900]),
    "unclear.csv": table([15, 90, 300, 600, 1100, 1700, 2500, 3300, 4300, 5400]),
    "sudden.csv": table([round(1500 * (n / 30) ** 1.25) for n in range(1, 31)], "1500,,20"),
    "worn.csv": table(range(500, 1300, 20), "1300,,10"),
    "few.csv": table([400, 700], "900,,2"),
}


def listed_tasks():
    def on(major, **task):
        counts = {"aircraft": 20, "accomplishments": 300, "findings": 14}
        return {"evidence": {"minor": major, "major": major, **counts}, **task}

    process = {"process": {"lambda": 2.5e-7, "beta": 2}}
    tasks = [
        on("clean.csv", interval="6500 FH", cap="14900 FH"),
        on("clean.csv", category="6, 8"),
        on("clean.csv", category=None, programme="zonal"),
        on("clean.csv", category=None, programme="ewis"),
        on("clean.csv", previous_interval="2000 FH", since="2020-01-01"),
        on("clean.csv", id="single"),
        on("clean.csv", id="latent", type="OPC", category=8, interval="100 FH"),
        on("clean.csv", id="rival"),
        on("clean.csv", interval="3000 FH", replaced_by="rival"),
        on("early.csv", type="RST"),
        on("early.csv", type="DIS", answers={"inspection": True}),
        on("unclear.csv", type="RST", interval="200 FH"),
        on("early.csv", type="RST", interval="5000 FH", answers={"inspection": True}),
        on("sudden.csv", type="RST", answers={"inspection": True}),
        on("worn.csv", type="RST"),
        on("worn.csv", category=7),
        on("few.csv"),
        {"type": "RST", "model": process | {"items": 4, "item_chance": 0.1}},
        {"type": "DIS", "interval": "3000 FH", "category": 7, "model": process},
        {"type": "FNC", "model": {"pf_interval": "5000 FH", "detection": 0.7}},
        {"type": "OPC", "category": 9, "model": {"rate": 4e-5, "availability": 0.99}},
    ]
    usual = {"type": "DET", "category": 6, "interval": "1000 FH", "source": "MRB"}
    return [{"id": f"L{n}", **usual, **task} for n, task in enumerate(tasks)]


SYSTEM = {
    "format": 1,
    "id": "S",
    "flight": "2 FH",
    "components": {
        "L": {"rate": 1e-6, "found_by": "latent"},
        "A": {"rate": 1e-5},
        "P": {"rate": 1e-12, "task": "single"},
    },
    "top": "alone",
    "gates": {"pair": {"and": ["L", "A"]}, "alone": {"or": ["P", "pair"]}},
    "conditions": {
        "loss": {"when": "pair", "severity": "catastrophic"},
        "jam": {"when": "alone", "severity": "hazardous"},
    },
}


def remembering(fit):
    """Most values bear on no fit, so each is made once for the same data and settings."""
    made = {}

    def remembered(data, *settings, **named):
        samples = data if isinstance(data, list) else [data]
        numbers = [[getattr(each, field.name) for field in fields(each)] for each in samples]
        if (key := pickle.dumps((numbers, settings, named))) not in made:
            made[key] = fit(data, *settings, **named)
        return made[key]

    return remembered


@pytest.fixture(scope="module")
def under(tmp_path_factory):
    """Reviews one varied programme under an overlay's values."""
    folder, checks = tmp_path_factory.mktemp("varied"), {"A": "750 FH", "C": "7500 FH"}
    spec = FleetSpec(SEED, 24, 9, list(recorded_tasks()), checks=checks, groups=("sea", "land"))
    write_program(simulate(spec), folder)
    edit(folder / "program.yaml", "[standard]", "[standard, rules.yaml]\nsystems: s.yaml")
    edit(folder / "program.yaml", "tasks: tasks.csv", "tasks: [tasks.csv, more.yaml]")
    files = {"more.yaml": {"format": 1, "tasks": listed_tasks()}, "s.yaml": SYSTEM}
    for name, text in (TABLES | {n: yaml.safe_dump(data) for n, data in files.items()}).items():
        (folder / name).write_text(text, encoding="utf-8")

    records = RecordCache()

    def load(text):
        (folder / "rules.yaml").write_text(text, encoding="utf-8")
        return load_program(folder, records)

    loaded = load("values: {}")

    def review(values):
        text = yaml.safe_dump({"values": values})
        if READ_WITH_THE_FILES & values.keys():
            program = load(text)
        else:
            program = replace(loaded, rules=load_rules([SourceFile("rules.yaml", text.encode())]))
        assert program.rules.deviations == ()
        return mxrules.review(program)

    with pytest.MonkeyPatch.context() as patch:
        # These are slow, and decide nothing.
        patch.setattr("mxrules.reviewing.engine.shortfalls", lambda *_: {})
        patch.setattr("mxrules.reviewing.engine.fingerprint", lambda *_: "unused")
        for name in ("analyse_lives", "turnbulls", "fit_power_law"):
            patch.setattr(fitting, name, remembering(getattr(fitting, name)))
        yield review


@pytest.fixture(scope="module")
def before(under):
    return under({})


def flown(review, each):
    """The interval at which a task's work is then done; None if it isn't."""
    return (
        review.task(each.rival.id).recommended
        if each.action == "cancel" and each.rival
        else each.recommended
    )


def relaxed(before, after):
    for old, new in zip(before.tasks, after.tasks, strict=True):
        was, now = old.recommended or old.current, flown(after, new)
        still_open = new.action in ("refer", "redesign") and new.ladder.exceeded
        longer = now is None or (now.exceeds(was) and not (still_open and now == new.current))
        if (longer or (new.new_type and not old.new_type)) and old.action != "cancel":
            yield f"{old.task.id}: {old.action} {was} becomes {new.action} {now}"


def test_the_programme_is_varied_enough_to_bite(before):
    assert all(before.actions[action] >= 3 for action in ("extend", "keep", "shorten", "refer"))
    assert {"cancel", "change_type"} <= before.actions.keys()
    limits = {applied.limit.name for each in before.tasks for applied in each.ladder.applied}
    assert limits >= {"ageing", "group_growth", "recent_growth", "first_growth", "recent_rate"}


def answers(review):
    return [(each.action, each.recommended, each.reason) for each in review.tasks]


GROUPS = {name.partition(".")[0] for name, rule in VALUES.items() if rule.tighter in TIGHTER}


@pytest.mark.parametrize("group", sorted(GROUPS))
def test_no_tightening_lengthens_any_interval(under, before, group):
    changes = {
        key: tightenings(rule)
        for key, rule in before.program.rules.group(group).items()
        if rule.tighter in TIGHTER
    }
    # Many groups bear on no interval, which two reviews can show.
    together = ({key: each[end] for key, each in changes.items() if each} for end in (0, -1))
    if all(not values or answers(under({group: values})) == answers(before) for values in together):
        return
    found = [
        f"{key} {value}: {fault}"
        for key, values in changes.items()
        for value in values
        for fault in relaxed(before, under({group: {key: value}}))
    ]
    assert not found, "\n".join(found)
