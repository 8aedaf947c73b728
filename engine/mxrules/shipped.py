"""The engine's version, and the rules, schemas, templates and examples that ship with it."""

from pathlib import Path
from typing import Literal

VERSION = "0.2.0"


def shipped(kind: Literal["rulesets", "schema", "templates", "examples"]) -> Path:
    """The folder of one kind of shipped file: inside the wheel, or at the top of a checkout."""
    package = Path(__file__).resolve().parent
    in_wheel = package / "_shipped"
    return (in_wheel if in_wheel.is_dir() else package.parents[1]) / kind
