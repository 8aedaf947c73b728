"""The order of a task page's sections, and what a programme's own section is given."""

from functools import cache

import yaml

from mxrules.shipped import shipped

LAYOUT, SECTIONS = "layout", "sections"
REQUIRED_SECTIONS = ("answer", "disposition")
"""A disposition may be a deviation, and its justification is in that section."""
SECTION_PARTS = ("heading", "text")
SECTION_FIELDS = (
    *("id", "title", "type", "source", "category", "today", "recommended", "action", "approval"),
    *("programme", "revision"),
)


@cache
def shipped_sections() -> tuple[str, ...]:
    text = (shipped("templates") / "wording" / f"{LAYOUT}.yaml").read_text(encoding="utf-8")
    return tuple(yaml.safe_load(text)["task"])
