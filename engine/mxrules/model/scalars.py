"""Plain values as people write them. YAML scalars stay text until a field converts them here."""

import re
from collections.abc import Callable, Mapping
from datetime import date
from enum import StrEnum
from typing import Annotated, Any, TypeVar

from pydantic import AfterValidator, BeforeValidator, StringConstraints, WithJsonSchema

from mxrules.problems import BadValue, suggest

E = TypeVar("E", bound=StrEnum)

FORMAT = 1
"""The version of the YAML files that this engine reads."""

MAX_NUMBER = 1e100
"""Small enough that a product of a few such numbers is still finite."""

NUMBER_PATTERN = (
    r"(?:[1-9]\d{0,2}(?:[, _\u00a0\u202f]\d{3})+(?!\d)(?:\.\d+)?|\d+(?:\.\d*)?|\.\d+)"
    r"(?:[eE][-+]?\d+)?"
)
_NUMBER = re.compile(rf"[-+]?{NUMBER_PATTERN}")
_ANSWERS = {"yes": True, "true": True, "no": False, "false": False}


def text_of(value: Any) -> str:
    """A single value as text; a list or a mapping is refused."""
    if isinstance(value, dict | list | tuple) or value is None:
        raise BadValue("must be a single value", "write it on the same line as its key")
    return str(value).strip()


def parse_number(value: Any) -> float:
    """A finite number, such as `8000`, `8,000.5` or `1e-9`."""
    text = text_of(value)
    if not _NUMBER.fullmatch(text):
        raise BadValue(f"is `{text}`, which is not a number", "write it like 1500, 2.5 or 1e-6")
    number = float(re.sub(r"[, _\u00a0\u202f]", "", text))
    if abs(number) > MAX_NUMBER:
        raise BadValue(f"is {text}, which is too large", "check the exponent")
    return number


def parse_count(value: Any) -> int:
    number = parse_number(value)
    if not 0 <= number <= 1e15 or number != int(number):
        raise BadValue(f"is {value}, but must be a whole number, 0 or more", "write it like 3")
    return int(number)


def parse_probability(value: Any) -> float:
    """`20%`, `0.2` or `1e-9`. A bare `20` is refused."""
    text = text_of(value)
    percent = text.endswith("%")
    try:
        number = parse_number(text.removesuffix("%"))
    except BadValue:
        raise BadValue(f"is `{text}`, which is not a probability", "write 20% or 0.2") from None
    probability = float(f"{number / 100:.15g}") if percent else number
    if not 0 <= probability <= 1:
        meant = number if 1 < number <= 100 else 20
        raise BadValue(
            f"is {text}, but a probability lies between 0 and 1",
            f"write {meant:g}% or {meant / 100:g}",
        )
    return probability


def parse_open_probability(value: Any) -> float:
    """A probability that is neither impossible nor certain."""
    probability = parse_probability(value)
    if probability in (0, 1):
        raise BadValue(f"is {value}, but must lie between 0% and 100%", "write it like 1% or 0.01")
    return probability


def parse_answer(value: Any) -> bool:
    text = text_of(value)
    if text.lower() not in _ANSWERS:
        raise BadValue(f"is `{text}`, which is not an answer", "write yes or no")
    return _ANSWERS[text.lower()]


def parse_date(value: Any) -> date:
    text = text_of(value)
    try:
        return date.fromisoformat(text.removesuffix(" 00:00:00"))
    except ValueError:
        raise BadValue(
            f"is `{text}`, which is not a date", "write year-month-day, as in 2024-12-31"
        ) from None


def choice_parser(choices: type[E], aliases: Mapping[str, E] | None = None) -> Callable[[Any], E]:
    """A parser for one of a fixed set of words, in any case."""
    known = {member.value.casefold(): member for member in choices}
    known |= {alias.casefold(): member for alias, member in (aliases or {}).items()}

    def parse(value: Any) -> E:
        text = text_of(value)
        if text.casefold() not in known:
            raise BadValue(f"can't be `{text}`", suggest(text, [str(m) for m in choices]))
        return known[text.casefold()]

    return parse


def _positive(number: float) -> float:
    if number <= 0:
        raise BadValue(f"is {number:g}, but must be more than 0", "leave it out if it is unknown")
    return number


def _not_negative(number: float) -> float:
    if number < 0:
        raise BadValue(f"is {number:g}, but can't be negative", "write 0 or more")
    return number


def _known_format(value: Any) -> int:
    if text_of(value) != str(FORMAT):
        raise BadValue(
            f"is {value}, but this version of mxrules reads format {FORMAT}",
            "if a later version wrote the file, upgrade mxrules",
        )
    return FORMAT


def written_as(*json_types: str, examples: tuple[Any, ...] = ()) -> WithJsonSchema:
    """Tells an editor how a value that we convert from text may look."""
    schema: dict[str, Any] = {"type": list(json_types)}
    return WithJsonSchema(schema | {"examples": list(examples)} if examples else schema)


Name = Annotated[str, StringConstraints(strip_whitespace=True, min_length=1)]
Number = Annotated[float, BeforeValidator(parse_number), written_as("number", "string")]
Positive = Annotated[Number, AfterValidator(_positive)]
NotNegative = Annotated[Number, AfterValidator(_not_negative)]
Count = Annotated[int, BeforeValidator(parse_count), written_as("integer", "string")]
Probability = Annotated[
    float, BeforeValidator(parse_probability), written_as("number", "string", examples=("20%",))
]
YesNo = Annotated[
    bool, BeforeValidator(parse_answer), WithJsonSchema({"enum": ["yes", "no", True, False]})
]
Date = Annotated[date, BeforeValidator(parse_date), written_as("string", examples=("2024-12-31",))]
Format = Annotated[int, BeforeValidator(_known_format), WithJsonSchema({"const": FORMAT})]
