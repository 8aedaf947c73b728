"""Quantities with units: flight hours, cycles, calendar time, check multiples, and rates."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from enum import StrEnum
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from mxrules.model.scalars import NUMBER_PATTERN, parse_number, text_of, written_as
from mxrules.problems import BadValue
from mxrules.wording.phrases import Phrase

MAX_QUANTITY_LENGTH = 200
MAX_AMOUNT = 1e9
MIN_AMOUNT = 1e-3


class Clock(StrEnum):
    """What an age is measured on. Lives are held in these base units."""

    HOURS = "hours"
    CYCLES = "cycles"
    DAYS = "days"


class Unit(StrEnum):
    FH = "FH"
    FC = "FC"
    DY = "DY"
    MO = "MO"
    YR = "YR"

    @property
    def clock(self) -> Clock:
        return _MEASURES[self][0]

    @property
    def size(self) -> float:
        """One of this unit, in its clock's base unit."""
        return _MEASURES[self][1]


DAYS_A_YEAR = 365.25
_MEASURES = {
    Unit.FH: (Clock.HOURS, 1.0),
    Unit.FC: (Clock.CYCLES, 1.0),
    Unit.DY: (Clock.DAYS, 1.0),
    Unit.MO: (Clock.DAYS, DAYS_A_YEAR / 12),
    Unit.YR: (Clock.DAYS, DAYS_A_YEAR),
}
_SPELLINGS = {
    Unit.FH: "FH FHS H HR HRS HOUR HOURS FLIGHTHOUR FLIGHTHOURS",
    Unit.FC: "FC FCS CY CYC CYCLE CYCLES FLIGHTCYCLE FLIGHTCYCLES",
    Unit.DY: "DY D DAY DAYS",
    Unit.MO: "MO MOS MT MTH MTHS MONTH MONTHS",
    Unit.YR: "YR YRS YE Y YEAR YEARS",
}
UNIT_WORDS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}

# A number before a letter that names both a check and a unit (`2C`, `1000 C`) is a multiple of
# the check up to the first size, an amount of the unit from the second, and doubtful between.
_LARGEST_MULTIPLE, _SMALLEST_AMOUNT = 24, 100

_TERM = re.compile(rf"({NUMBER_PATTERN})\s*((?:FLIGHT\s)?[A-Z]+)(?:[\s-]CHECKS?)?\.?")
_JOINT = re.compile(r"\s*(?:[,;/]\s*(?:OR\b)?|OR\b)?\s*")
_FIRST = re.compile(r"[,\s]*\(?(?:WHICHEVER (?:COMES |OCCURS |IS )?(?:FIRST|EARLIER)|WCF|WOF)\)?$")
_HOW = "write it like 8000 FH, 3000 FC, 90 DY, 24 MO, 6 YR, 10A, or 8000 FH or 24 MO"


def format_amount(amount: float) -> str:
    """An agreed figure in full, with thousands separated: `20,800`, `7.5`."""
    return f"{amount:,.6f}".rstrip("0").rstrip(".")


@dataclass(frozen=True)
class Quantity:
    amount: float
    unit: Unit

    def __str__(self) -> str:
        return f"{format_amount(self.amount)} {self.unit}"

    @property
    def base(self) -> float:
        """The amount in hours, cycles or days."""
        return self.amount * self.unit.size


@dataclass(frozen=True)
class Interval:
    """One or more quantities on different clocks, of which the first to be reached counts."""

    terms: tuple[Quantity, ...]

    @classmethod
    def of(cls, amounts: Mapping[Unit, float]) -> "Interval":
        return cls(tuple(Quantity(amounts[unit], unit) for unit in Unit if unit in amounts))

    def __iter__(self) -> Iterator[Quantity]:
        return iter(self.terms)

    def __str__(self) -> str:
        """As files write it, in any language. A page shows its `phrase`."""
        return " or ".join(str(term) for term in self.terms)

    @property
    def phrase(self) -> Phrase | str:
        terms = [str(term) for term in self.terms]
        return terms[0] if len(terms) == 1 else Phrase("common.interval", terms=terms)

    @property
    def units(self) -> tuple[Unit, ...]:
        return tuple(term.unit for term in self.terms)

    def amount_in(self, unit: Unit) -> float | None:
        """The term on `unit`'s clock, converted to it; None if there is no such term."""
        for term in self.terms:
            if term.unit.clock is unit.clock:
                return term.amount if term.unit is unit else term.base / unit.size
        return None

    def exceeds(self, other: "Interval") -> bool:
        """Whether this allows longer than `other` on any clock that `other` limits."""
        amounts = ((self.amount_in(term.unit), term.amount) for term in other)
        return any(mine is None or mine > theirs * (1 + 1e-9) for mine, theirs in amounts)

    def as_json(self) -> dict[str, float]:
        return {str(t.unit): int(t.amount) if t.amount % 1 == 0 else t.amount for t in self.terms}


def parse_interval(value: Any, checks: Mapping[str, Interval] | None = None) -> Interval:
    """An interval such as `8,000 fh`, `24 MO OR 7500 FH` or, given the checks, `10A`."""
    if isinstance(value, Interval):
        return value
    if isinstance(value, dict):  # the form that results.json uses
        value = " or ".join(f"{amount} {unit}" for unit, amount in value.items())
    written = text_of(value)
    if len(written) > MAX_QUANTITY_LENGTH:
        raise BadValue(f"is longer than {MAX_QUANTITY_LENGTH} characters", _HOW)
    named = {name.upper(): interval for name, interval in (checks or {}).items()}
    if written.upper() in named:
        return named[written.upper()]
    by_clock: dict[Clock, Quantity] = {}
    for number, word in _split(written):
        for term in _resolve(parse_number(number), word, named, written):
            if not MIN_AMOUNT <= term.amount <= MAX_AMOUNT:
                raise BadValue(f"is `{written}`, which is no usable length of time", _HOW)
            rival = by_clock.setdefault(term.unit.clock, term)
            by_clock[term.unit.clock] = min(rival, term, key=lambda quantity: quantity.base)
    return Interval.of({term.unit: term.amount for term in by_clock.values()})


def interval_or_remark(value: Any, checks: Mapping[str, Interval] | None) -> Interval | str:
    """Words with no figure (`NOTE`, `ENG CNG`) that name no check are kept as they are."""
    if isinstance(value, str) and not re.search(r"\d", value):
        words = " ".join(value.split())
        if words.upper() not in map(str.upper, checks or ()):
            return words
    return parse_interval(value, checks)


def _split(written: str) -> list[tuple[str, str]]:
    text = _FIRST.sub("", " ".join(written.upper().split()))
    if re.search(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\dE])", text):
        raise BadValue(
            f"is `{written}`, where the point may mark thousands or decimals",
            "write thousands with no mark, as in 8000 FH",
        )
    terms, position = [], 0
    while match := _TERM.match(text, position):
        terms.append((match[1], match[2].replace(" ", "")))
        joint = _JOINT.match(text, match.end())
        position = joint.end() if joint else match.end()
        if match.end() == len(text):
            return terms
    if re.fullmatch(NUMBER_PATTERN, text):
        raise BadValue(f"is {written}, with no unit", f"write {written} FH, FC, DY, MO or YR")
    raise BadValue(f"is `{written}`, which can't be read as an interval", _HOW)


def _resolve(
    amount: float, word: str, checks: Mapping[str, Interval], written: str
) -> tuple[Quantity, ...]:
    unit = Unit.FC if word == "C" else UNIT_WORDS.get(word)
    large = amount >= _SMALLEST_AMOUNT
    if word in checks and (unit is None or amount <= _LARGEST_MULTIPLE):
        return tuple(Quantity(amount * term.amount, term.unit) for term in checks[word])
    if unit is None:
        hint = f"define it in program.yaml, as in `checks: {{{word}: 800 FH}}`"
        raise BadValue(
            f"is `{written}`, but `{word}` is neither a unit nor one of the programme's checks",
            hint if len(word) == 1 else _HOW,
        )
    # `2D` and `2C` are checks to most engineers, whether or not the programme defines them.
    like_a_check = word == "C" or (word == "D" and f"{amount:g}D" in written.upper() and amount < 5)
    if not large and (word in checks or like_a_check):
        raise BadValue(
            f"is `{written}`, which may mean {unit.clock} or a multiple of the {word} check",
            f"write {amount:g} {unit}, or give the {word} check under `checks:` in program.yaml",
        )
    return (Quantity(amount, unit),)


def parse_quantity(value: Any) -> Quantity:
    """An amount in one unit, such as `6 FH`."""
    if isinstance(value, Quantity):
        return value
    first, *others = parse_interval(value).terms
    if others:
        raise BadValue(f"is `{value}`, but takes a single unit", f"write {first}")
    return first


def parse_unit(value: Any) -> Unit:
    word = text_of(value).upper().replace(" ", "")
    if word not in UNIT_WORDS:
        raise BadValue(f"is `{value}`, which is not a unit", "use FH, FC, DY, MO or YR")
    return UNIT_WORDS[word]


@dataclass(frozen=True)
class Rate:
    """Failures for each one of a unit."""

    value: float
    per: Unit

    def __str__(self) -> str:
        return f"{self.value:g}/{self.per}"


def parse_rate(value: Any) -> Rate:
    """`1e-5/FH` or `1e-5 per FC`. A bare number is per flight hour."""
    if isinstance(value, Rate):
        return value
    number, _, unit = text_of(value).lower().replace(" per ", "/").partition("/")
    rate = Rate(parse_number(number), parse_unit(unit) if unit else Unit.FH)
    if rate.value <= 0:
        raise BadValue(f"is {value}, but a rate is more than 0", "write it like 1e-5/FH")
    return rate


def _field_interval(value: Any, info: Any) -> Interval:
    return parse_interval(value, (info.context or {}).get("checks"))


_AS_TEXT = PlainSerializer(str, return_type=str)
IntervalField = Annotated[
    Interval,
    PlainValidator(_field_interval),
    _AS_TEXT,
    written_as("string", "object", examples=("8000 FH", "8000 FH or 24 MO", "10A")),
]
"""An interval in a file. Check multiples use the `checks` of the validation context."""
QuantityField = Annotated[
    Quantity, PlainValidator(parse_quantity), _AS_TEXT, written_as("string", examples=("6 FH",))
]
UnitField = Annotated[
    Unit, PlainValidator(parse_unit), _AS_TEXT, written_as("string", examples=tuple(Unit))
]
RateField = Annotated[
    Rate,
    PlainValidator(parse_rate),
    _AS_TEXT,
    written_as("string", "number", examples=("1e-5/FH",)),
]
