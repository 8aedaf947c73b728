"""Reads programmes and rules, whose limits may name the formulas that a review can work out."""

from collections.abc import Sequence
from pathlib import Path

from mxrules.model.program import Program
from mxrules.model.rules import Rules, TestCase
from mxrules.read.files import SourceFile
from mxrules.read.program import read_program, read_program_tests
from mxrules.read.record_cache import RecordCache
from mxrules.read.rules.rulesets import read_rules
from mxrules.reviewing.limits.formulas import FORMULAS

_SETTINGS = {name: formula.settings for name, formula in FORMULAS.items()}


def load_program(path: Path, cache: RecordCache | None = None) -> Program:
    return read_program(path, _SETTINGS, cache)


def load_rules(overlays: Sequence[SourceFile] = ()) -> Rules:
    return read_rules(_SETTINGS, overlays)


def load_rule_tests(path: Path) -> list[TestCase]:
    return read_program_tests(path, _SETTINGS)
