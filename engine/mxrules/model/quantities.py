"""Intervals and rates, and how people write them. It passes on the names of units.py too."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from functools import cached_property
from typing import Annotated, Any

from pydantic import PlainSerializer, PlainValidator

from mxrules.model.scalars import NUMBER_PATTERN, parse_number, text_of, written_as
from mxrules.model.units import DAYS_A_YEAR as DAYS_A_YEAR
from mxrules.model.units import Clock as Clock
from mxrules.model.units import Quantity as Quantity
from mxrules.model.units import Unit as Unit
from mxrules.model.units import format_amount as format_amount
from mxrules.model.units import meter as meter
from mxrules.problems import BadValue
from mxrules.wording.phrases import Phrase

MAX_QUANTITY_LENGTH = 200
MAX_AMOUNT = 1e9
MIN_AMOUNT = 1e-3


_SPELLINGS = {
    Unit.FH: "FH FHS H HR HRS HOUR HOURS FLIGHTHOUR FLIGHTHOURS",
    Unit.FC: "FC FCS CY CYC CYCLE CYCLES FLIGHTCYCLE FLIGHTCYCLES",
    Unit.DY: "DY D DAY DAYS",
    Unit.MO: "MO MOS MT MTH MTHS MONTH MONTHS",
    Unit.YR: "YR YRS YE Y YEAR YEARS",
}
UNIT_WORDS = {word: unit for unit, words in _SPELLINGS.items() for word in words.split()}
_METER_SPELLINGS = {
    "AH": "AH APUH APUHR APUHRS APUHOUR APUHOURS",
    "AC": "AC APUC APUCY APUCYC APUCYCLE APUCYCLES",
    "EH": "EH ENGHR ENGHRS ENGHOURS ENGINEHRS ENGINEHOUR ENGINEHOURS",
    "EC": "EC ENGCY ENGCYC ENGCYCLES ENGINECYCLE ENGINECYCLES",
    "EFH": "EFH",
    "EFC": "EFC",
    "LDG": "LDG LDGS LANDING LANDINGS",
}
METER_WORDS = {word: name for name, words in _METER_SPELLINGS.items() for word in words.split()}
"""The meters that are read even where the programme doesn't declare them."""
_DAYS_IN = {
    **dict.fromkeys(("W", "WK", "WKS", "WEEK", "WEEKS"), 7.0),
    **dict.fromkeys(("CLOCKHR", "CLOCKHRS", "CLOCKHOUR", "CLOCKHOURS"), 1 / 24),
}

PLAIN_HOURS = "HR"
"""The meter of hours that aren't said to be flown, which may be hours of the clock."""
MOST_CLOCK_HOURS = 240
_PLAIN_HOURS_WORDS = ("H", "HR", "HRS", "HOUR", "HOURS")

# A number before a letter that names both a check and a unit (`2C`, `1000 C`) is a multiple of
# the check up to the first size, an amount of the unit from the second, and doubtful between.
_LARGEST_MULTIPLE, _SMALLEST_AMOUNT = 24, 100

TERM = re.compile(
    rf"({NUMBER_PATTERN})\s*((?:(?:FLIGHT|CLOCK|APU|ENG|ENGINE)\s(?=[HC]))?[A-Z]+)"
    r"(?:[\s-]CHECKS?)?\.?",
    re.IGNORECASE | re.ASCII,
)
_JOINT = re.compile(r"\s*(?:[,;/]\s*(?:OR\b)?|OR\b)?\s*")
WHICHEVER_FIRST = re.compile(
    r"(?i)[,\s]*\(?(?:WHICHEVER\s(?:COMES\s|OCCURS\s|IS\s)?(?:FIRST|EARLIER)|WCF|WOF)\)?$"
)
_HOW = "write it like 8000 FH, 3000 FC, 90 DY, 24 MO, 6 YR, 10A, or 8000 FH or 24 MO"


@dataclass(frozen=True)
class Interval:
    """One or more quantities on different gauges, of which the first to be reached counts."""

    terms: tuple[Quantity, ...]

    @classmethod
    def of(cls, amounts: Mapping[Unit, float]) -> "Interval":
        units = sorted(amounts, key=lambda unit: unit.order)
        return cls(tuple(Quantity(amounts[unit], unit) for unit in units))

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

    @cached_property
    def unrated(self) -> tuple[Unit, ...]:
        """Its meters that have no rate, so that nothing can be said of its length."""
        return tuple(term.unit for term in self.terms if not term.unit.has_rate)

    def amount_in(self, unit: Unit) -> float | None:
        """The term on `unit`'s gauge, else the shortest on its clock, converted; else None."""
        own = self.on_gauge(unit)
        if own is not None:
            return own
        alike = [term.base / unit.size for term in self.terms if term.unit.clock is unit.clock]
        return min(alike, default=None)

    def on_gauge(self, unit: Unit) -> float | None:
        """As `amount_in`, but never by a meter's rate."""
        for term in self.terms:
            if term.unit == unit:
                return term.amount
            if term.unit.clock is unit.clock and term.unit.gauge == unit.gauge:
                return term.base / unit.size
        return None

    def exceeds(self, other: "Interval") -> bool:
        """Whether this allows longer than `other` on any gauge that `other` limits."""
        amounts = ((self.on_gauge(term.unit), term.amount) for term in other)
        return any(mine is None or mine > theirs * (1 + 1e-9) for mine, theirs in amounts)

    def as_json(self) -> dict[str, float]:
        return {str(t.unit): int(t.amount) if t.amount % 1 == 0 else t.amount for t in self.terms}


def parse_interval(value: Any, checks: Mapping[str, Interval] | None = None) -> Interval:
    """An interval such as `8,000 fh`, `24 MO OR 7500 FH` or, given the checks, `10A`.

    `checks` may also give one of each declared meter. Where it is given at all, a few plain hours
    are not taken for flight hours unless it says so.
    """
    if isinstance(value, Interval):
        return value
    if isinstance(value, dict):  # the form that results.json uses
        value = " or ".join(f"{amount} {unit}" for unit, amount in value.items())
    written = text_of(value)
    if len(written) > MAX_QUANTITY_LENGTH:
        raise BadValue(f"is longer than {MAX_QUANTITY_LENGTH} characters", _HOW)
    named = {name.upper(): interval for name, interval in (checks or {}).items()}
    if written.upper() in named and not _is_meter(written.upper(), named):
        return named[written.upper()]
    by_gauge: dict[str, Quantity] = {}
    for number, word in _split(written):
        amount = parse_number(number)
        if checks is not None and word in _PLAIN_HOURS_WORDS and amount <= MOST_CLOCK_HOURS:
            word = word if word in named else PLAIN_HOURS
            named.setdefault(PLAIN_HOURS, one(meter(PLAIN_HOURS)))
        word = word if word in named else METER_WORDS.get(word, word)
        for term in _resolve(amount, word, named, written):
            if not MIN_AMOUNT <= term.amount <= MAX_AMOUNT:
                raise BadValue(f"is `{written}`, which is no usable length of time", _HOW)
            rival = by_gauge.setdefault(term.unit.gauge, term)
            by_gauge[term.unit.gauge] = min(rival, term, key=lambda quantity: quantity.base)
    return Interval.of({term.unit: term.amount for term in by_gauge.values()})


def one(unit: Unit) -> Interval:
    return Interval((Quantity(1.0, unit),))


def _is_meter(word: str, checks: Mapping[str, Interval]) -> bool:
    return word in checks and (word == PLAIN_HOURS or checks[word].units == (word,))


def with_rates(interval: Interval) -> Interval:
    """The interval, unless one of its meters has no rate."""
    for term in interval:
        if not term.unit.has_rate:
            raise no_rate(term)
    return interval


def no_rate(term: Quantity) -> BadValue:
    if term.unit == PLAIN_HOURS:
        return BadValue(
            f"has {term}, which may be flight hours or hours of the clock",
            "write FH or CLOCK HOURS, or say which in program.yaml: "
            "`meters: {HR: 1 FH}` or `meters: {HR: 1 clock hour}`",
        )
    return BadValue(
        f"has {term}, but the programme gives no rate for {term.unit}",
        f"say in program.yaml how long one takes, as in `meters: {{{term.unit}: 1.6 FH}}`",
    )


def stored_interval(value: Any, checks: Mapping[str, Interval] | None = None) -> Interval:
    """An interval that the engine wrote. Its meters need not be declared any more."""
    words = value if isinstance(value, dict) else (term[2] for term in TERM.finditer(str(value)))
    named = {word for word in map(str.upper, words) if len(word) > 1}
    named -= {*UNIT_WORDS, *_DAYS_IN} - {PLAIN_HOURS}
    return parse_interval(value, {word: one(meter(word)) for word in named} | dict(checks or {}))


def interval_or_remark(value: Any, checks: Mapping[str, Interval] | None) -> Interval | str:
    """Words with no figure (`NOTE`, `ENG CNG`) that name no check are kept as they are."""
    if isinstance(value, str) and not re.search(r"\d", value):
        words = " ".join(value.split())
        if words.upper() not in map(str.upper, checks or ()):
            return words
    return parse_interval(value, checks)


def _split(written: str) -> list[tuple[str, str]]:
    text = WHICHEVER_FIRST.sub("", " ".join(written.upper().split()))
    if re.search(r"(?<![\d.,])[1-9]\d{0,2}\.\d{3}(?![\dE])", text):
        raise BadValue(
            f"is `{written}`, where the point may mark thousands or decimals",
            "write thousands with no mark, as in 8000 FH",
        )
    terms, position = [], 0
    while match := TERM.match(text, position):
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
    if word in checks and (unit is None or amount <= _LARGEST_MULTIPLE or word == PLAIN_HOURS):
        return tuple(Quantity(amount * term.amount, term.unit) for term in checks[word])
    if word in _DAYS_IN:
        return (Quantity(round(amount * _DAYS_IN[word], 12), Unit.DY),)
    if word in _METER_SPELLINGS:
        return (Quantity(amount, meter(word)),)
    if unit is None:
        hint = f"define it in program.yaml, as in `checks: {{{word}: 800 FH}}`, in units"
        raise BadValue(
            f"is `{written}`, but `{word}` is neither a unit nor one of the programme's checks",
            hint if len(word) == 1 else f"{_HOW}; or declare it under `meters:` in program.yaml",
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
    first, *others = with_rates(parse_interval(value)).terms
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
    # In a key that can't hold a task, plain hours are flight hours unless the programme says not.
    named = {PLAIN_HOURS: one(Unit.FH), **((info.context or {}).get("checks") or {})}
    return with_rates(parse_interval(value, named))


def _field_unit(value: Any, info: Any) -> Unit:
    checks = (info.context or {}).get("checks") or {}
    word = text_of(value).upper()
    word = METER_WORDS.get(word, word)
    return with_rates(checks[word]).units[0] if _is_meter(word, checks) else parse_unit(value)


_AS_TEXT = PlainSerializer(str, return_type=str)
IntervalField = Annotated[
    Interval,
    PlainValidator(_field_interval),
    _AS_TEXT,
    written_as("string", "object", examples=("8000 FH", "8000 FH or 24 MO", "10A")),
]
"""An interval in a file. Check multiples use the `checks` of the validation context."""
StoredInterval = Annotated[
    Interval,
    PlainValidator(lambda value, info: stored_interval(value, (info.context or {}).get("checks"))),
    _AS_TEXT,
    written_as("string", "object", examples=("8000 FH", "8000 FH or 24 MO")),
]
"""An interval in a file that the engine wrote."""
QuantityField = Annotated[
    Quantity, PlainValidator(parse_quantity), _AS_TEXT, written_as("string", examples=("6 FH",))
]
UnitField = Annotated[
    Unit, PlainValidator(_field_unit), _AS_TEXT, written_as("string", examples=tuple(Unit))
]
RateField = Annotated[
    Rate,
    PlainValidator(parse_rate),
    _AS_TEXT,
    written_as("string", "number", examples=("1e-5/FH",)),
]
