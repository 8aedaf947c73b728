"""A maintenance task, with the evidence and engineering inputs that it may carry."""

import re
from enum import StrEnum
from functools import lru_cache
from typing import Annotated, Any, Self

from pydantic import (
    BeforeValidator,
    Field,
    PlainSerializer,
    PlainValidator,
    StringConstraints,
    ValidationInfo,
    WithJsonSchema,
    model_validator,
)
from pydantic.json_schema import SkipJsonSchema

from mxrules.model.answers import Answers
from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.quantities import (
    Interval,
    IntervalField,
    QuantityField,
    RateField,
    Unit,
    UnitField,
    interval_or_remark,
)
from mxrules.model.scalars import (
    Count,
    Date,
    Name,
    NotNegative,
    Positive,
    Probability,
    YesNo,
    choice_parser,
    text_of,
    written_as,
)
from mxrules.model.tables import TableSources, header_key
from mxrules.model.visit import Hours
from mxrules.problems import BadValue, Location

CATEGORIES = (5, 6, 7, 8, 9)
"""The names that MSG-3 gives its failure effect categories. What they mean is in the rules."""


class TaskType(StrEnum):
    LUB = "LUB"
    SVC = "SVC"
    OPC = "OPC"
    VCK = "VCK"
    GVI = "GVI"
    DET = "DET"
    SDI = "SDI"
    FNC = "FNC"
    RST = "RST"
    DIS = "DIS"


class Programme(StrEnum):
    """The part of MSG-3 that a task comes from."""

    SYSTEMS = "systems"
    ZONAL = "zonal"
    STRUCTURES = "structures"
    EWIS = "ewis"
    LHIRF = "lhirf"


class Level(StrEnum):
    ORGANISATIONAL = "organisational"
    INTERMEDIATE = "intermediate"
    DEPOT = "depot"


_TYPE_ALIASES = {
    "DI": TaskType.DET,
    "GV": TaskType.GVI,
    "SI": TaskType.SDI,
    "FC": TaskType.FNC,
    "OP": TaskType.OPC,
    "VC": TaskType.VCK,
    "LU": TaskType.LUB,
    "SV": TaskType.SVC,
    "RS": TaskType.RST,
    "DS": TaskType.DIS,
}
parse_task_type = choice_parser(TaskType, _TYPE_ALIASES)
PROGRAMME_ALIASES = {
    **dict.fromkeys(("system", "sys", "powerplant", "systems and powerplant"), Programme.SYSTEMS),
    **dict.fromkeys(("zip", "zon"), Programme.ZONAL),
    **dict.fromkeys(("structure", "structural", "str"), Programme.STRUCTURES),
    "ezap": Programme.EWIS,
    **dict.fromkeys(("l/hirf", "l-hirf", "hirf"), Programme.LHIRF),
}
parse_programme = choice_parser(Programme, PROGRAMME_ALIASES)
_parse_level = choice_parser(Level, {"organizational": Level.ORGANISATIONAL})


def parse_categories(value: Any) -> tuple[int, ...]:
    """`6`, or `5, 8` for a task that covers several failures."""
    text = ",".join(map(text_of, value)) if isinstance(value, list | tuple) else text_of(value)
    words = [word.removesuffix(".0") for word in re.split(r"[\s,;/&]+", text)]
    if not set(words) <= {str(category) for category in CATEGORIES}:
        raise BadValue(f"is `{text}`, but MSG-3's categories are 5 to 9", "write 5, 6, 7, 8 or 9")
    return tuple(sorted({int(word) for word in words}))


def _interval_or_remark(value: Any, info: ValidationInfo) -> Interval | str:
    read = interval_or_remark(value, (info.context or {}).get("checks") or {})
    is_threshold = info.field_name == "threshold"
    return str(read) if is_threshold and isinstance(read, Interval) and read.unrated else read


TypeField = Annotated[
    TaskType,
    BeforeValidator(parse_task_type),
    WithJsonSchema({"enum": [*TaskType, *_TYPE_ALIASES]}),
]
Categories = Annotated[
    tuple[int, ...],
    PlainValidator(parse_categories),
    PlainSerializer(list),
    written_as("integer", "string", "array", examples=CATEGORIES),
]
IntervalOrRemark = Annotated[
    Interval | str,
    PlainValidator(_interval_or_remark),
    PlainSerializer(str, return_type=str),
    written_as("string", "object", examples=("8000 FH", "8000 FH or 24 MO", "10A")),
]


class ReadyEvidence(FileModel):
    """Life data that was worked out elsewhere, with the counts that its tables don't show."""

    unit: UnitField = Unit.FH
    """The unit of the ages in the tables."""
    minor: TableSources = ()
    """A life table of minor (potential) faults."""
    major: TableSources = ()
    """A life table of major (functional) faults."""
    recurrent: TableSources = ()
    """A table of a repairable item's failures: `unit, time, event`."""
    aircraft: Count | None = None
    """How many aircraft the tables cover."""
    accomplishments: Count | None = None
    """How many times the task was done on them."""
    findings: Count | None = None
    """How many of those found a fault; by default, all the faults of the minor table."""
    flown_at: IntervalField | None = None
    """An extended interval that has since been flown."""
    flown_times: Count | None = None
    """How many accomplishments there have been at `flown_at`."""
    period: str = ""
    """When the data was gathered."""
    source: str = ""
    """Where the data comes from."""
    simulated: YesNo = False


class PowerLaw(FileModel):
    """Expected failures by age t, λ·t^β, from engineering judgement."""

    lambda_: Positive = Field(alias="lambda")
    beta: Positive
    unit: UnitField = Unit.FH


class SchemeDetection(FileModel):
    """A chance of detection that comes from one scheme of a maintenance visit."""

    visit: Name
    scheme: Name
    allot: Hours | None = None
    """Hours allotted; by default the visit's own."""


class IntervalInputs(FileModel):
    """The engineering inputs of a task's interval model."""

    process: PowerLaw | None = None
    """How failures accumulate with age, where there is no data to fit."""
    allowed_failures: Count | None = None
    """Hard time: how many failures may occur within the interval (n)."""
    items: Count | None = None
    """Hard time: the number of items, from which n follows together with `item_chance`."""
    item_chance: Probability | None = None
    """Hard time: the chance that each of the `items` fails."""
    pf_interval: IntervalField | None = None
    """The time from a detectable fault to the functional failure."""
    onset: QuantityField | None = None
    """Functional test: the age at which deterioration can first be detected (T_d)."""
    detection: Probability | None = None
    """Functional test: the chance that one test finds a fault that is there (R_E)."""
    detection_from: SchemeDetection | None = None
    """Functional test: take R_E from a visit's scheme."""
    rate: RateField | None = None
    """Operational check: the failure rate of the hidden function."""
    availability: Probability | None = None
    """Operational check: the availability required of the hidden function."""
    protected_rate: RateField | None = None
    """Operational check: the failure rate of the function that it protects."""
    horizon: QuantityField | None = None
    """Operational check: the time over which the multiple failure's chance is stated."""

    @model_validator(mode="after")
    def _pairs_are_whole(self) -> Self:
        for pair in (("items", "item_chance"), ("protected_rate", "horizon")):
            given = [key for key in pair if getattr(self, key) is not None]
            if len(given) == 1:
                other = pair[1 - pair.index(given[0])]
                raise BadValue(f"needs `{other}` beside it", f"add `{other}:`", key=given[0])
        rate, horizon = self.protected_rate, self.horizon
        if rate and horizon and rate.per.clock is not horizon.unit.clock:
            hint = f"write it in {rate.per}"
            raise BadValue("is not on the clock of `protected_rate`", hint, key="horizon")
        for first, second in (("allowed_failures", "items"), ("detection", "detection_from")):
            if getattr(self, first) is not None and getattr(self, second) is not None:
                raise BadValue(f"says the same as `{first}`", "keep one of them", key=second)
        return self


class EarlierInterval(FileModel):
    """An interval that the task had before today's."""

    interval: IntervalField
    until: Date
    """The day on which the next interval came into force."""


class Task(FileModel):
    """One task of the maintenance programme."""

    empty_is_text = ("source",)

    id: Name
    title: str = ""
    description: str = ""
    """The task's full text. It is shown, and decides nothing."""
    programme: Annotated[Programme, BeforeValidator(parse_programme)] = Programme.SYSTEMS
    type: Annotated[TypeField, written_as("string", examples=tuple(TaskType))] | None = None
    """An MSG-3 type, or one that a ruleset declares under `task_types`."""
    own_type: SkipJsonSchema[str] = ""
    """The declared type that `type` was written as. `type` is then its family."""
    category: Categories = ()
    """The MSG-3 failure effect category. Of several, the strictest counts."""
    interval: IntervalOrRemark | None = None
    """Today's interval. With several units, whichever comes first."""
    interval_note: str = ""
    """Words that stand beside the interval's figures, such as `NOTE` or `or ENG CNG`."""
    note_binds: YesNo | None = None
    """Whether those words restrict the interval. Until that is said, it is not relaxed."""
    source: Annotated[str, StringConstraints(strip_whitespace=True)] = "MRB"
    """What requires the task: MRB, AD, ALI, CMR and so on. Separate several with commas.

    An empty text, as from an empty cell of a source column, means that it is unknown.
    """
    threshold: IntervalOrRemark | None = None
    """When the task is first due. It is never changed once the task is in the programme."""
    sample_threshold: str = ""
    """When a sample of the fleet is first due. It is never changed."""
    sample_interval: str = ""
    """The interval of that sample. It is never changed."""
    cap: IntervalField | None = None
    """An interval that this task may never pass."""
    ata: str = ""
    """The ATA chapter; by default the two digits that the id starts with."""
    zone: str = ""
    """The zones in which the work is done."""
    applicability: str = ""
    """The aircraft that the task is for, such as `POST 123`; by default, all."""
    split_from: Name | None = None
    """The task that this is a part of. Records under that id count for the part that fits."""
    since: Date | None = None
    """When today's interval came into force. `mxrules release` sets it."""
    previous_interval: IntervalField | None = None
    """The interval in force before `since`. `mxrules release` sets it."""
    earlier_intervals: OneOrMore[EarlierInterval] = ()
    """The intervals before today's, where it was changed more than once."""
    proposed: YesNo = False
    """The task is not in the programme yet, and the committee asks whether to add it."""
    covers: OneOrMore[Name] = ()
    """The items, or the failures of items, that the task is there for."""
    answers: Answers = Field(default_factory=Answers)
    """Answers to the MSG-3 and RCM questions."""
    level: Annotated[Level, BeforeValidator(_parse_level)] | None = None
    """The maintenance level at which the task is done."""
    on_aircraft: YesNo | None = None
    """Whether the work is done on the aircraft."""
    duplicates: OneOrMore[Name] = ()
    """Tasks that do the same work."""
    replaced_by: Name | None = None
    """The task that would take this one's place."""
    evidence: ReadyEvidence | None = None
    """Ready-made life tables, used in place of the fleet's records."""
    model: IntervalInputs = Field(default_factory=IntervalInputs)
    """Engineering inputs of the interval model."""
    precedents: OneOrMore[str] = ()
    """Experience with similar items or sister tasks. It is shown, and decides nothing."""
    minor_means: str = ""
    """What the committee counts as a minor fault of this task. It is shown, and decides nothing."""
    major_means: str = ""
    """What it counts as a major fault. It is shown, and decides nothing."""
    man_hours: NotNegative | None = None
    """Man-hours for one accomplishment."""
    ground_time: NotNegative | None = None
    """Hours on the ground for one accomplishment."""
    cost: NotNegative | None = None
    """The cost of one accomplishment, in the programme's currency."""
    own: dict[str, str] = Field(default_factory=dict)
    """The cells of the task list's other columns, by header, for the facts that rules declare."""
    unreadable_cells: SkipJsonSchema[dict[str, str]] = Field(default_factory=dict)
    """By column, the cells that reached no field, so that an edit of one still shows."""

    @model_validator(mode="before")
    @classmethod
    def _as_its_family(cls, data: Any, info: ValidationInfo) -> Any:
        families = (info.context or {}).get("task_types")
        if families and isinstance(data, dict):
            code = match_key(str(data.get("type")))
            if code in families:
                return {**data, "type": families[code], "own_type": code}
        return data

    @property
    def key(self) -> str:
        """The id as it is matched: without regard to case."""
        return match_key(self.id)

    @property
    def current(self) -> Interval | None:
        """Today's interval, unless it is missing, only a remark, or on a meter with no rate."""
        interval = self.interval
        return interval if isinstance(interval, Interval) and not interval.unrated else None

    @property
    def figures(self) -> Interval | None:
        """Today's interval as it is written, unless it is missing or only a remark."""
        return self.interval if isinstance(self.interval, Interval) else None

    @property
    def unrated_meters(self) -> tuple[Unit, ...]:
        return self.interval.unrated if isinstance(self.interval, Interval) else ()

    @property
    def source_assumed(self) -> bool:
        """Whether nothing has a place for the source, so that `source` is only the default."""
        return "source" not in self.model_fields_set

    @property
    def past_intervals(self) -> tuple[EarlierInterval, ...]:
        """`earlier_intervals`, and `previous_interval` until `since`, oldest first."""
        past = {each.until: each for each in self.earlier_intervals}
        if self.since and self.previous_interval and not self.previous_interval.unrated:
            latest = EarlierInterval(interval=self.previous_interval, until=self.since)
            past.setdefault(self.since, latest)
        return tuple(past[until] for until in sorted(past))

    def own_cell(self, header: str) -> tuple[str, Location] | None:
        """The text, maybe empty, and the place of a cell of `own`; None with no such column."""
        written = next((key for key in self.own if header_key(key) == header_key(header)), None)
        return None if written is None else (self.own[written], self.where("own", written))

    @property
    def chapter(self) -> str:
        match = re.match(r"\d\d(?=\D|$|\d{4})", self.id)
        return self.ata or (match[0] if match else "")


@lru_cache(maxsize=65536)
def match_key(name: str) -> str:
    """A task id or a tail in the form in which two of them are compared."""
    return " ".join(name.split()).upper()
