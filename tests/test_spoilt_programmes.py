"""Whole programmes with a YAML file spoilt at random give a dossier or a located error.

`python -m tests.test_spoilt_programmes FIRST LAST` tries more seeds than the test keeps.
"""

import copy
import json
import random
import shutil
import sys
import traceback
from collections import Counter
from functools import cache
from pathlib import Path
from tempfile import TemporaryDirectory

import yaml

import mxrules
from mxrules.report.dossier import dossier_files
from mxrules.reviewing.loading import load_rule_tests
from mxrules.reviewing.rule_checks import run_tests
from mxrules.shipped import shipped
from tests.programmes import TASK, write

EXAMPLES = shipped("examples")
FILES = (
    "b737-aileron/program.yaml",
    "b737-aileron/rules/operator.yaml",
    "b737-aileron/dispositions.yaml",
    "cessna-landing-gear/rules/percentile.yaml",
    "rcm-revision/tasks.yaml",
    "rcm-revision/items.yaml",
    "four-engine/program.yaml",
    "four-engine/systems/aircraft.yaml",
    "four-engine/systems/trim-runaway.yaml",
    "four-engine/fmea.yaml",
    "launcher-stage/program.yaml",
    "launcher-stage/downtime.yaml",
)
NUMBERS = ("0", "1", "-1", "0.5", "2", "100", "1e-300", "1e-12", "1e-3", "1e9", "1e14", "1e308")
ODD = (
    *(None, "", " ", "yes", "no", "nan", "inf", "0%", "100%", "99.9999999999%", "é\u202e<b>{x}"),
    *("1 FC", "3 MO", "1 FH or 1 DY", "0001-01-01", "9999-12-31", ".", "..", "a/b", "x" * 300),
    *([], {}, [[]], [None], [{}], {"a": None}, {"file": "."}),
)


@cache
def _written(name):
    return yaml.load((EXAMPLES / name).read_text("utf-8"), yaml.BaseLoader)


def _slots(data):
    """Every (container, key or index) under `data`."""
    if isinstance(data, dict | list):
        for key in list(data) if isinstance(data, dict) else range(len(data)):
            yield data, key
            yield from _slots(data[key])


@cache
def _properties():
    """Each key of the schemas, with the words it takes, and the keys that may stand beside it."""
    words, families = {}, []
    for path in sorted(shipped("schema").glob("*.json")):
        for holder, key in _slots(json.loads(path.read_text("utf-8"))):
            if key == "properties":
                families.append(sorted(holder[key]))
    for name in FILES:
        for holder, key in _slots(_written(name)):
            words.setdefault(key, []).append(holder[key])
    return words, families


def _likely_value(rng, key):
    words, _ = _properties()
    if key in words and rng.random() < 0.6:
        return rng.choice(words[key])
    return rng.choice([*ODD, *NUMBERS, *(f"{number} FH" for number in NUMBERS)])


def _mutate(rng, data):
    slots = list(_slots(data))
    if not slots:
        return
    holder, key = rng.choice(slots)
    old, kind = holder[key], rng.random()
    if kind < 0.12:
        del holder[key]
    elif kind < 0.3 and isinstance(holder, dict):
        fitting = [keys for keys in _properties()[1] if holder.keys() <= set(keys)]
        added = rng.choice(rng.choice(fitting or _properties()[1]))
        holder[added] = copy.deepcopy(_likely_value(rng, added))
    elif kind < 0.3:
        holder.append(copy.deepcopy(old))
    elif kind < 0.4:
        other, at = rng.choice(slots)
        holder[key] = copy.deepcopy(other[at])
    elif kind < 0.9 and isinstance(old, str) and old[:1].isdigit():
        holder[key] = rng.choice(NUMBERS) + old.lstrip("0123456789.,e-")
    else:
        holder[key] = copy.deepcopy(_likely_value(rng, key))


def spoilt(scratch, name, seed):
    rng, (example, _, file) = random.Random(f"{name} {seed}"), name.partition("/")
    folder = Path(shutil.copytree(EXAMPLES / example, scratch / str(seed)))
    data = copy.deepcopy(_written(name))
    if file == "rules/operator.yaml":  # as it stands, it sets one value only
        standard = _written("../rulesets/standard/values.yaml")["values"]
        group = rng.choice(list(standard))
        key = rng.choice(list(standard[group]))
        entry = standard[group][key]
        value = entry.get("value") if isinstance(entry, dict) else entry
        data["values"] = {group: {key: {"value": copy.deepcopy(value), "justification": "Why"}}}
        _mutate(rng, data["values"][group][key])
    else:
        for _ in range(rng.choice([1, 1, 2])):
            _mutate(rng, data)
    (folder / file).write_text(yaml.safe_dump(data, sort_keys=False), "utf-8")
    return folder


def outcome(folder):
    try:
        program = mxrules.load(folder)
        run_tests(load_rule_tests(folder), program.rules)
        assert dict(dossier_files(mxrules.review(program), ("html", "json")))["index.html"]
    except mxrules.InputError as error:
        problems = error.problems
    else:
        return "built"
    assert problems
    assert all(each.location.file and each.location.line and str(each) for each in problems), (
        problems
    )
    return "refused"


def test_a_spoilt_file_gives_a_dossier_or_a_located_error(tmp_path):
    seen = Counter(
        outcome(spoilt(tmp_path / name, name, seed)) for name in FILES for seed in range(4)
    )
    assert min(seen["built"], seen["refused"]) >= 10


def test_a_blank_file_name_and_a_vast_cost_are_located(tmp_path):
    for tasks in ([" "], [TASK | {"cost": 1e308}]):
        assert outcome(write(tmp_path, tasks)) == "refused"


if __name__ == "__main__":
    tally = Counter()
    for seed in range(int(sys.argv[1]), int(sys.argv[2])):
        for name in FILES:
            with TemporaryDirectory() as scratch:
                try:
                    tally[outcome(spoilt(Path(scratch), name, seed))] += 1
                except Exception:
                    tally["crashed"] += 1
                    print(f"{name}, seed {seed}:", traceback.format_exc(-3), flush=True)
        print(f"after seed {seed}: {dict(tally)}", file=sys.stderr)
    sys.exit(tally["crashed"] > 0)
