"""A task's interval, from one cell or from a cell for each unit."""

import math
import re
from collections.abc import Mapping

from mxrules.model.quantities import (
    Clock,
    Interval,
    Quantity,
    Unit,
    format_amount,
    interval_or_remark,
    parse_interval,
)
from mxrules.problems import BadValue
from mxrules.read.tables.cells.grid import means_nothing, shown

UNIT_OF_COLUMN = {
    "interval_hours": Unit.FH,
    "interval_cycles": Unit.FC,
    "interval_days": Unit.DY,
    "interval_months": Unit.MO,
    "interval_years": Unit.YR,
}
AMOUNT_COLUMNS = ("interval", "interval_calendar", *UNIT_OF_COLUMN)
INTERVAL_COLUMNS = (*AMOUNT_COLUMNS, "interval_unit")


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
    whole = parse_interval(" or ".join(map(str, parts.values())))
    written_out = amounts["interval"] is not None and math.isnan(amounts["interval"])
    if written_out and whole != parts["interval"]:
        column = next(column for column in parts if column != "interval")
        raise BadValue(
            f"is {shown(cells[column])}, but the interval is written as {parts['interval']}",
            "make them agree, or list the column under `unused:` if it is no interval",
            key=column,
        )
    _refuse_rivals(parts, cells)
    return whole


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
    seen: dict[Clock, Quantity] = {}
    for column, part in parts.items():
        for term in part if isinstance(part, Interval) else ():
            rival = seen.setdefault(term.unit.clock, term)
            if not math.isclose(rival.base, term.base):
                raise BadValue(
                    f"is {shown(cells[column])}, but another column gives {rival}",
                    "keep one of them",
                    key=column,
                )
