"""Every defect that the records describe, and the tasks that each is tied to or may be."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    import polars as pl

DETAILS = ("ata", "zone", "report", "work_order", "text", "impact")
"""What a row may say of its fault in words."""


@dataclass(frozen=True, eq=False)
class Defects:
    """`tail`, `task` and `file` are indices, as in `Records`."""

    rows: "pl.DataFrame"
    """Each event and each row of findings, linked or not, and each card with a described finding.

    `defect` (its index here), `tail, date, hours, cycles, severity, file, row`; `graded` (if not,
    it counts as major); `scheduled` (found at a card); the `DETAILS`, with `ata` in digits, and
    `chapter`, which is its task's where it has no code. One whose row names no single task has a
    `scope`, and the `key` that links know it by.
    """
    linked: "pl.DataFrame"
    """`defect, task, date, severity, by_link`: the ties that a row or the committee has made."""
    scopes: "pl.DataFrame"
    """`scope, task, date`: the tasks that a scope's defects may bear on, and the card's day."""
    decided: "pl.DataFrame"
    """`defect, task, related`: what the committee has decided."""
    undecided: "pl.DataFrame"
    """`task, count`: how many candidates each task has left, if any."""
