"""A task's interval and threshold, from one cell or from a cell for each unit."""

import math
import re
from collections.abc import Mapping
from typing import NamedTuple

from mxrules.model.quantities import (
    TERM,
    UNIT_WORDS,
    Interval,
    Quantity,
    Unit,
    format_amount,
    interval_or_remark,
    parse_interval,
)
from mxrules.problems import BadValue
from mxrules.read.tables.cells.grid import means_nothing, shown
from mxrules.read.tables.tasks.notation import split_labels, split_note

UNIT_OF_COLUMN = {
    "interval_hours": Unit.FH,
    "interval_cycles": Unit.FC,
    "interval_days": Unit.DY,
    "interval_months": Unit.MO,
    "interval_years": Unit.YR,
}
AMOUNT_COLUMNS = ("interval", "interval_calendar", *UNIT_OF_COLUMN)
INTERVAL_COLUMNS = (*AMOUNT_COLUMNS, "interval_unit")
THRESHOLD_COLUMNS = {name: name.replace("interval", "threshold") for name in INTERVAL_COLUMNS}
"""The threshold's column that answers to each of the interval's."""

_Amounts = Mapping[str, float | None]


class Timing(NamedTuple):
    interval: Interval | str | None
    threshold: Interval | str | None
    note: str


def read_timing(
    cells: Mapping[str, str], amounts: _Amounts, checks: Mapping[str, Interval]
) -> Timing:
    """What a row's cells say of when the task is due. A `BadValue` has the column as its key."""
    labelled, repeat = split_labels(cells.get("interval", ""))
    own = {name: cells.get(name, "") for name in INTERVAL_COLUMNS} | {"interval": repeat}
    interval, notes = _with_notes(own, amounts, checks)
    first = {name: cells.get(column, "") for name, column in THRESHOLD_COLUMNS.items()}
    first["interval"] = split_labels(first["interval"])[0] or first["interval"]
    if "threshold_unit" not in cells and first["interval_calendar"]:
        first["interval_unit"] = own["interval_unit"]
    try:
        sizes = {name: amounts[THRESHOLD_COLUMNS[name]] for name in AMOUNT_COLUMNS}
        threshold, more = _with_notes(first, sizes, checks)
    except BadValue as error:
        column = THRESHOLD_COLUMNS[error.key or "interval"]
        raise BadValue(error.message, error.hint, key=column) from None
    if labelled:
        within, words = _with_notes({"interval": labelled}, dict.fromkeys(AMOUNT_COLUMNS), checks)
        if threshold not in (None, within):
            message = f"gives the threshold {within}, but its own column gives {threshold}"
            raise BadValue(message, "make them agree", key="interval")
        threshold, more = within, [*more, *words]
    return Timing(interval, threshold, " ".join(dict.fromkeys([*notes, *more])))


def refuse_unlabelled(cell: str) -> None:
    """Under `Threshold / Interval`, `1000 FH / 3000 FH` is not whichever comes first."""
    words = [word.upper() for _, word in TERM.findall(split_labels(cell)[1].upper())]
    gauges = [UNIT_WORDS[word].gauge if word in UNIT_WORDS else word for word in words]
    if len(set(gauges)) < len(gauges):
        message = f"is {shown(cell)}, which doesn't say which figure is the threshold"
        raise BadValue(message, "label them, as in `T: 9000 FH I: 3000 FH`", key="interval")


def _with_notes(
    cells: Mapping[str, str], amounts: _Amounts, checks: Mapping[str, Interval]
) -> tuple[Interval | str | None, list[str]]:
    if not any(cells.values()):
        return None, []
    noted = {name: split_note(text) for name, text in cells.items() if text}
    figures = {name: each.figures for name, each in noted.items()}
    notes = [each.note for each in noted.values() if each.note]
    return join_interval(figures, amounts, checks), notes


def join_interval(
    cells: Mapping[str, str], amounts: Mapping[str, float | None], checks: Mapping[str, Interval]
) -> Interval | str | None:
    """The interval or remark in a row. `amounts` has its cells as `read_numbers` gives them.

    A `BadValue` names the column at fault as its key.
    """
    parts = {
        column: part
        for column in AMOUNT_COLUMNS
        if (part := _part(column, cells, amounts[column], checks)) is not None
    }
    remarks = [part for part in parts.values() if isinstance(part, str)]
    if remarks:
        if len(remarks) == len(parts):
            return " ".join(dict.fromkeys(remarks))
        column = next(column for column, part in parts.items() if isinstance(part, str))
        raise BadValue(
            f"is {shown(remarks[0])}, while another column gives an interval",
            "write a number, or leave it empty",
            key=column,
        )
    if not parts:
        return None
    terms = [term for part in parts.values() if isinstance(part, Interval) for term in part]
    longest_first = sorted(terms, key=lambda term: -term.base)
    shortest = {term.unit.gauge: term for term in longest_first}
    whole = Interval.of({term.unit: term.amount for term in shortest.values()})
    written_out = amounts["interval"] is not None and math.isnan(amounts["interval"])
    if written_out and "interval" in parts and _bases(whole) != _bases(parts["interval"]):
        column = next(column for column in parts if column != "interval")
        raise BadValue(
            f"is {shown(cells[column])}, but it is written out as {parts['interval']}",
            "make them agree",
            key=column,
        )
    _refuse_rivals(parts, cells)
    return whole


def _bases(interval: Interval | str) -> dict[str, float]:
    return {} if isinstance(interval, str) else {t.unit.gauge: round(t.base, 6) for t in interval}


def _part(
    column: str, cells: Mapping[str, str], amount: float | None, checks: Mapping[str, Interval]
) -> Interval | str | None:
    text, unit = cells.get(column, ""), cells.get("interval_unit", "")
    if means_nothing(text) or (amount == 0 and column != "interval"):
        return None
    if not re.search(r"\d", text):
        return interval_or_remark(text, checks if column == "interval" else None)
    if amount is not None and not math.isnan(amount):
        unit = UNIT_OF_COLUMN.get(column) or ("" if means_nothing(unit) else unit)
        if column == "interval_calendar" and unit.upper() in ("M", "D"):
            unit = Unit.MO if unit.upper() == "M" else Unit.DY
        # A fourth decimal keeps an amount that is settled from looking like grouped thousands.
        number = f"{amount:.4f}" if amount % 1 and unit else format_amount(amount)
        text = f"{number.replace(',', '')} {unit}".strip()
    try:
        return parse_interval(text, checks)
    except BadValue as error:
        raise BadValue(error.message, error.hint, key=column) from None


def _refuse_rivals(parts: Mapping[str, Interval | str], cells: Mapping[str, str]) -> None:
    """`1` under years and `6` under months may be 18 months or 6."""
    seen: dict[str, Quantity] = {}
    for column, part in parts.items():
        for term in part if isinstance(part, Interval) else ():
            rival = seen.setdefault(term.unit.gauge, term)
            if not math.isclose(rival.base, term.base):
                raise BadValue(
                    f"is {shown(cells[column])}, but another column gives {rival}",
                    "keep one of them",
                    key=column,
                )
