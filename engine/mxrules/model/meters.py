"""The `meters:` of a programme: units such as APU hours, and how fast each of them runs."""

import re
from typing import Annotated, Any

from pydantic import AfterValidator, PlainSerializer, PlainValidator

from mxrules.model.base import FileModel
from mxrules.model.quantities import (
    METER_WORDS,
    PLAIN_HOURS,
    UNIT_WORDS,
    Quantity,
    Unit,
    UnitField,
    parse_quantity,
)
from mxrules.model.scalars import Name
from mxrules.problems import BadValue


def _flown(unit: Unit) -> Unit:
    if unit not in (Unit.FH, Unit.FC):
        raise BadValue(f"is {unit}, of which the aircraft table has no total", "write FH or FC")
    return unit


class MeterColumn(FileModel):
    """A meter whose rate comes from each aircraft's total on it."""

    column: Name
    """The header of that total in the aircraft table."""
    against: Annotated[UnitField, AfterValidator(_flown)] = Unit.FH
    """The aircraft's total that it is set against: FH or FC."""


def meter_name(written: str) -> str:
    word = written.upper().replace(" ", "")
    if not re.fullmatch("[A-Z]{2,20}", word) or (word in UNIT_WORDS and word != PLAIN_HOURS):
        hint = "use two or more letters that name no other unit, such as AH; for plain hours, HR"
        raise BadValue(f"can't name a meter `{written}`", hint)
    return METER_WORDS.get(word, word)


def _rate(value: Any) -> Quantity | MeterColumn | None:
    if value is None or isinstance(value, MeterColumn):
        return value
    return MeterColumn.model_validate(value) if isinstance(value, dict) else parse_quantity(value)


def _written(rate: Quantity | MeterColumn | None) -> Any:
    return rate.model_dump(mode="json") if isinstance(rate, MeterColumn) else rate and str(rate)


def _named_once(meters: dict[str, Any]) -> dict[str, Any]:
    if len(set(map(meter_name, meters))) < len(meters):
        raise BadValue("gives one meter under two names", "keep one of them")
    return meters


MeterRate = Annotated[
    Quantity | MeterColumn | None,
    PlainValidator(_rate, json_schema_input_type=str | MeterColumn | None),
    PlainSerializer(_written),
]
Meters = Annotated[dict[Name, MeterRate], AfterValidator(_named_once)]
