"""A ruleset file, as a committee writes it."""

from collections.abc import Mapping
from enum import StrEnum
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, model_validator

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.checklist import ChecklistEntry
from mxrules.model.declarations import FactEntry, TableEntry, TaskTypeEntry
from mxrules.model.entries import Basis, ConditionText, Identifier, Justified, Word
from mxrules.model.scalars import Format, Name, Number, YesNo, written_as
from mxrules.model.task import TypeField
from mxrules.problems import BadValue


class ValueType(StrEnum):
    PROBABILITY = "probability"
    SHARE = "share"
    NUMBER = "number"
    COUNT = "count"
    FLAG = "flag"
    INTERVAL = "interval"
    WORDS = "words"
    CATEGORIES = "categories"
    TASK_TYPES = "task_types"


class Tighter(StrEnum):
    """Which way a value may be changed with no justification."""

    LOWER = "lower"
    HIGHER = "higher"
    MORE = "more"
    FEWER = "fewer"
    NEITHER = "neither"
    EITHER = "either"


class ExceptionEntry(Justified):
    """The value for some of the tasks."""

    when: ConditionText
    """Which tasks, such as `task.ata == '32'`. Where that is unknown, the tightest value counts."""
    value: Word
    source: str = ""


class ValueEntry(Justified):
    """A limit, cap, threshold or list. An overlay gives only what it changes."""

    value: Annotated[Any, written_as("string", "number", "boolean", "array")] = None
    except_: OneOrMore[ExceptionEntry] = Field(default=(), alias="except")
    """Other values for some tasks. Where several apply, the tightest counts."""
    source: str = ""
    """Who or what states this value; by default the file's `source`."""
    basis: Basis = Basis.POLICY
    """`published` if a publication states it, `policy` if it is a choice."""
    title: str = ""
    type: ValueType | None = None
    """Declares a new value."""
    tighter: Tighter = Tighter.NEITHER
    least: Number | None = None
    most: Number | None = None

    @model_validator(mode="after")
    def _gives_something(self) -> Self:
        if self.value is None and (self.type or not self.except_):
            raise BadValue("has no `value`", "add `value:`")
        return self


def _value_in_full(value: Any) -> Any:
    return value if isinstance(value, dict) else {"value": value}


ValueField = Annotated[
    ValueEntry,
    BeforeValidator(_value_in_full, json_schema_input_type=ValueEntry | Word | list[Word]),
]


class LimitEntry(Justified):
    """One limit of the ladder, which no interval may pass."""

    title: Name
    """Its name in a sentence, such as `{probability} limit on major faults`."""
    model: Name
    """The formula that gives its interval."""
    when: ConditionText = "yes"
    with_: dict[str, Word] = Field(default_factory=dict, alias="with")
    """The formula's settings. Figures are given as the names of values."""
    shortens: YesNo = False
    """Whether exceeding it calls for a shorter interval, or it only restrains an extension."""
    hard: YesNo = False
    """Whether even a justified disposition may not pass it."""


class Exit(FileModel):
    """Where a branch leads: on to a question, or to an outcome."""

    goto: Name | None = None
    """A question of this graph, or another graph."""
    select: OneOrMore[TypeField] = ()
    """Task types that taking this branch selects; the first is the usual one."""
    action: Name | None = None
    new_type: Name | None = None
    """With `change_type`: a task type, or `selected` for the one that task selection chose."""
    stands: Word | None = None
    significant: Word | None = None
    category: Word | None = None
    selection: Name | None = None
    route: Name | None = None
    reason: str = ""
    """Why, for the dossier. A fact or value in braces is filled in."""
    advice: str = ""

    @property
    def fields(self) -> dict[str, str]:
        names = ("action", "new_type", "stands", "significant", "category", "selection", "route")
        return {name: getattr(self, name) for name in names if getattr(self, name) is not None}

    @model_validator(mode="after")
    def _leads_one_way(self) -> Self:
        if (self.goto is None) != bool(self.fields):
            raise BadValue("needs a `goto` or an outcome, and not both", "write `action: keep`")
        if (self.action == "change_type") != (self.new_type is not None):
            raise BadValue("needs `change_type` and `new_type` together", "add the other one")
        return self


def _exit_in_full(value: Any) -> Any:
    return value if isinstance(value, dict) else {"goto": value}


ExitField = Annotated[Exit, BeforeValidator(_exit_in_full, json_schema_input_type=Exit | str)]


class BranchEntry(FileModel):
    when: ConditionText
    """A condition, or `otherwise`."""
    then: ExitField
    answer: str = ""
    """This branch's answer in a few words."""


class NodeEntry(FileModel):
    """One question: `if`, `yes` and `no`, or a list of `branches`."""

    question: Name
    if_: ConditionText | None = Field(default=None, alias="if")
    yes: ExitField | None = None
    no: ExitField | None = None
    branches: tuple[BranchEntry, ...] = ()
    unknown: ExitField | None = None
    """Where to go when a fact is missing. Without it, the task is referred."""

    @model_validator(mode="after")
    def _has_one_form(self) -> Self:
        if bool(self.if_) == bool(self.branches) or (self.branches and (self.yes or self.no)):
            raise BadValue("needs `if` with `yes` and `no`, or else `branches`", "use one form")
        if self.if_ and not self.yes:
            raise BadValue("has no `yes`", "say where a yes leads")
        if sum(branch.when == "otherwise" for branch in self.branches) > 1:
            raise BadValue("has `otherwise` twice", "keep one", key="branches")
        return self


class GraphEntry(Justified):
    """A decision graph. In an overlay it replaces the graph of that name, unless it amends it."""

    title: str = ""
    source: str = ""
    amend: YesNo = False
    """Keep the earlier graph's questions, except those given here."""
    start: Identifier | None = None
    """The first question; by default the first one written."""
    limits: tuple[Identifier, ...] | None = None
    """Hold the tasks that enter this graph against these limits, and the hard ones, only."""
    nodes: dict[Identifier, NodeEntry] = Field(min_length=1)


class InvariantEntry(Justified):
    """Something that must hold on every path, whatever the overlays do."""

    statement: Name
    graphs: OneOrMore[Identifier] = ("revision", "coordination")
    when: ConditionText = "yes"
    never: ConditionText
    """A condition on the outcome, such as `outcome.action == 'extend'`."""
    hard: YesNo = False
    """Whether even a justified disposition may not break it."""
    refers: YesNo = False
    """An overlay's graph that could break it is no flaw: a task for which it would is referred."""


class CautionEntry(Justified):
    """A warning on a task's page. It decides nothing."""

    when: ConditionText
    text: Name


class RuleTest(FileModel):
    """Facts in, outcome expected."""

    name: Name
    graph: Identifier = "revision"
    table: Identifier | None = None
    """Test this table in place of a graph, and expect a `value`."""
    value: Name | None = None
    """Test this value, as `GROUP.NAME`, in place of a graph, and expect a `value`."""
    limit: Identifier | None = None
    """Test this limit in place of a graph, and expect `applies: yes` or `no`."""
    facts: dict[str, Word | None] = Field(default_factory=dict)
    """A fact that is left out, or given as `unknown`, is unknown."""
    expect: dict[str, Word] = Field(min_length=1)
    """The outcome's fields; `at` for the last question asked; `undecided: yes` for no outcome."""

    @model_validator(mode="after")
    def _has_one_subject(self) -> Self:
        if len(self.model_fields_set & {"graph", "table", "value", "limit"}) > 1:
            raise BadValue("tests several things", "keep one of graph, table, value and limit")
        return self


class RulesetFile(FileModel):
    """Values, limits, decision graphs, and the tests of them."""

    format: Format = 1
    name: str = ""
    source: str = ""
    """The source of every value and graph here that doesn't give its own."""
    values: dict[Identifier, dict[Identifier, ValueField]] = Field(default_factory=dict)
    questions: dict[Identifier, Name] = Field(default_factory=dict)
    """Yes-or-no questions that tasks and items may answer, read as `answers.NAME`."""
    facts: dict[Identifier, FactEntry] = Field(default_factory=dict)
    """Facts of the committee's own, read as `own.NAME`."""
    task_types: dict[Identifier, TaskTypeEntry] = Field(default_factory=dict)
    """Task types of the committee's own, by the code that the task list gives them."""
    tables: dict[Identifier, TableEntry] = Field(default_factory=dict)
    limits: dict[Identifier, LimitEntry] = Field(default_factory=dict)
    graphs: dict[Identifier, GraphEntry] = Field(default_factory=dict)
    invariants: dict[Identifier, InvariantEntry] = Field(default_factory=dict)
    cautions: dict[Identifier, CautionEntry] = Field(default_factory=dict)
    checklist: ChecklistEntry | None = None
    tests: tuple[RuleTest, ...] = ()


Setting = Literal["severity", "positions", "probability", "number", "categories", "interval"]
Formulas = Mapping[str, Mapping[str, Setting]]
"""The formulas that a limit can name, each with the settings that it takes."""
