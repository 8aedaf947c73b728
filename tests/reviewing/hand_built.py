"""Cases, ladders and recommendations made in memory, so that a test can state exact figures."""

from dataclasses import replace
from functools import cache

from mxrules.evidence.summary import Evidence
from mxrules.logic.graphs import Outcome
from mxrules.logic.trace import Trace
from mxrules.model.dispositions import Disposition
from mxrules.model.facts import RestsOn
from mxrules.model.limit_result import LimitResult, LimitValue
from mxrules.model.quantities import Unit, parse_interval
from mxrules.model.task import Programme, Task
from mxrules.read.files import SourceFile
from mxrules.reviewing import categories
from mxrules.reviewing.case import Case, Source
from mxrules.reviewing.classification import Classification, stand_ins
from mxrules.reviewing.decision import follow
from mxrules.reviewing.facts import ladder_facts
from mxrules.reviewing.limits.applied import AppliedLimit
from mxrules.reviewing.limits.ladder import Ladder, work_out
from mxrules.reviewing.limits.rounding import Rounding
from mxrules.reviewing.limits.studies import Studies
from mxrules.reviewing.loading import load_rules
from mxrules.reviewing.verdicts import with_verdicts
from mxrules.wording.phrases import Phrase
from tests.programmes import TASK

NO_STUDIES = Studies()
LACKING = Phrase("limits.missing.cap")


@cache
def rules(overlay=""):
    return load_rules([SourceFile("r.yaml", overlay.encode())] if overlay else [])


def rules_with(values):
    """The standard rules with other values, by name."""
    changed = {name: rules().values[name].being(value) for name, value in values.items()}
    return replace(rules(), values={**rules().values, **changed})


def rules_asking(graph, question, yes):
    """The standard rules, with a question ahead of a graph's own."""
    then = rules().logic.graphs[graph].start.partition(".")[2]
    node = f"{{question: Why, if: '{question}', yes: {yes}, no: {then}}}"
    amend = f"amend: yes, start: ours, justification: Ours, nodes: {{ours: {node}}}"
    return rules(f"graphs: {{{graph}: {{{amend}}}}}")


def limit_named(name):
    return next(limit for limit in rules().limits if limit.name == name)


def case(task=(), **changes):
    """`task` has the keys in which it differs from `TASK`. None leaves one out."""
    keys = (TASK | dict(task)).items()
    made = Task.model_validate({key: value for key, value in keys if value is not None})
    order = rules().categories("categories.strictness")
    ranked = tuple(sorted(made.category, key=order.index)) if made.category else ()
    classification = Classification(next(iter(ranked), None), ranked, significant=True)
    if made.programme is not Programme.SYSTEMS:
        judged = sorted({*ranked, *stand_ins(made.programme, rules())}, key=order.index)
        classification = replace(classification, programme=made.programme, stand_ins=(*judged,))
    return replace(Case(made, classification, Source.NONE, Evidence(), False, {}), **changes)


def result_of(name, case, studies=NO_STUDIES, under=None, **changes):
    """What a standard limit says of a case. `changes` are to the limit."""
    limit = replace(limit_named(name), **changes)
    return work_out(limit, case, studies, under or rules(), {}).result


def figures(result):
    """A result's supported figures, by unit."""
    return {str(unit): value.supported for unit, value in result.by_unit.items()}


def applied(name="major", *, rests_on=RestsOn.DATA, missing=None, **by_unit):
    """A standard limit with a given result: a figure, or those of a `LimitValue`, in each unit."""
    values = {
        Unit(unit): LimitValue(*value) if isinstance(value, tuple) else LimitValue(value)
        for unit, value in by_unit.items()
    }
    return AppliedLimit(limit_named(name), name, {}, LimitResult(rests_on, values, missing=missing))


def cap(name="own_cap", **by_unit):
    exact = {unit: (amount,) * 3 for unit, amount in by_unit.items()}
    return applied(name, rests_on=RestsOn.RULE, **exact)


def rounding(under=None, **checks):
    return Rounding(under or rules(), {name: parse_interval(text) for name, text in checks.items()})


def ladder(today, *limits, **checks):
    current = {term.unit: term.amount for term in parse_interval(today)} if today else {}
    return Ladder(limits, current, rounding(**checks))


def supporting(hours):
    """The keys of an operational check whose stated rate supports just over so many hours."""
    return {"type": "OPC", "category": 9, "model": {"rate": 0.002 / hours, "availability": 0.999}}


def recommend(task=(), under=None, studies=NO_STUDIES, **changes):
    """The recommendation for one task that has no records, with its route."""
    made = rounding(under)
    decided = categories.decide(case(task, **changes), studies, made)
    return replace(categories.conclude(decided, made.rules), fingerprint="today")


def told_to(action, task=(), *, past=None, **outcome):
    """The recommendation where a graph ends in an action. `past` is one more limit for it."""
    first = recommend(task)
    made = replace(first.present_ladder, applied=(*first.ladder.applied, *filter(None, [past])))
    first = replace(first, ladder=made, present_ladder=made)
    facts = {**first.facts, **ladder_facts(made, rules())}
    trace = Trace((), Outcome({"action": action, **outcome}))
    return categories.conclude(follow(first, trace, facts, rules()), rules())


def disposition(choice, **keys):
    """`choice` is an interval to set, or another decision."""
    chosen = (
        {"decision": "set", "interval": choice} if choice[0].isdigit() else {"decision": choice}
    )
    made = {"task": "T1", "rationale": "Why.", "date": "2025-01-10", "by": "Chair"}
    return Disposition.model_validate(made | {"fingerprint": "today"} | chosen | keys)


def disposed(recommendation, choice, **keys):
    made = {"T1": disposition(choice, **keys)}
    return with_verdicts({"T1": recommendation}, made, rules())["T1"]


def said(answer):
    """A recommendation or a verdict in a few words, such as `extend 2,000 FH`."""
    interval = answer.recommended if hasattr(answer, "recommended") else answer.interval
    return " ".join(str(part) for part in (answer.action, answer.new_type, interval) if part)
