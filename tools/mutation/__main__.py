"""Tries mutants of the decision path, and lists those that no test kills.

It needs `pip install mutmut==3.8.1`, and Linux or macOS. No source file is changed. Run it again
after adding a test, and only the survivors are tried; delete the record to try them all.
"""

import argparse
import sys
from collections import Counter
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any
from unittest.mock import patch

import pytest

from mxrules.read import program
from mxrules.read.rules.rulesets import read_rules
from mxrules.reviewing import loading
from tools.mutation.trials import KILLED, SURVIVED, WORDING, Trials, read_record

PARTS = {
    "limits": (
        "reviewing.limits",
        "ladder rounding from_lives from_rates from_models caps applied",
        "tests/reviewing/limits/test_ladder.py tests/reviewing/limits/test_from_*.py"
        " tests/reviewing/limits/test_rounding.py tests/reviewing/limits/test_steps_and_caps.py",
    ),
    "decisions": (
        "reviewing",
        "decision categories verdicts coordination signoff undecided",
        "tests/reviewing/decisions tests/reviewing/limits/test_from_lives.py",
    ),
    "verification": (
        "revision.dossier",
        "verification recomputation approvals",
        "tests/revision/dossier/test_verdict_on_a_dossier.py",
    ),
}
"""Each part's package, its modules, and the quick tests to try them with."""
_FATES = (WORDING, KILLED, SURVIVED)
_rules: dict[Any, Any] = {}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m tools.mutation", description=__doc__)
    parser.add_argument("part", choices=PARTS)
    parser.add_argument("--modules", nargs="+", help="only these of the part's modules")
    parser.add_argument("--tests", nargs="+", help="these tests, in place of the part's own")
    parser.add_argument("--seconds", type=float, default=2, help="the most for one mutant")
    parser.add_argument("--record", type=Path, default=Path("build/mutants.jsonl"))
    asked = parser.parse_args()
    package, names, own_tests = PARTS[asked.part]
    tests = asked.tests or [
        str(path) for each in own_tests.split() for path in sorted(Path().glob(each))
    ]
    modules = [f"mxrules.{package}.{name}" for name in asked.modules or names.split()]
    asked.record.parent.mkdir(parents=True, exist_ok=True)
    options = ["-q", "--capture=sys", "-o", "tmp_path_retention_policy=failed"]
    with (
        TemporaryDirectory() as scratch,
        patch.object(program, "read_rules", _read_once),
        patch.object(loading, "read_rules", _read_once),
    ):
        trials = Trials(modules, asked.record, asked.seconds)
        status = pytest.main([*options, f"--basetemp={scratch}", *tests], [trials])
    for module in modules:
        entries = [each for each in read_record(asked.record).values() if each["module"] == module]
        fates = Counter(each["fate"] for each in entries)
        print(f"{module}: {len(entries)} made", *(f"{fates[f]} {f}" for f in _FATES), sep=", ")
        for each in (each for each in entries if each["fate"] == SURVIVED):
            change = each["key"].split(" ", 3)[3]
            print(f"  {each['line']} ({each['tried']} of {each['reaching']} tests) {change}")
    return status


def _read_once(formulas: Any, overlays: Any = ()) -> Any:
    """Compiling the rules takes most of a small test's time, and no mutant bears on it."""
    key = tuple(overlays)
    if key not in _rules:
        _rules[key] = read_rules(formulas, overlays)
    return _rules[key]


if __name__ == "__main__":
    sys.exit(main())
