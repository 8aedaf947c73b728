"""One task's facts through the decision graphs, to a recommendation."""

from dataclasses import dataclass, replace
from functools import cached_property

from mxrules.evidence.summary import Severity
from mxrules.evidence.watching import Plan
from mxrules.logic.graphs import Graph, Invariant, Outcome
from mxrules.logic.trace import Trace, walk
from mxrules.logic.vocabulary import Facts
from mxrules.model.dispositions import Disposition
from mxrules.model.facts import Action
from mxrules.model.own_facts import stated_facts
from mxrules.model.quantities import Interval
from mxrules.model.rules import Rules
from mxrules.model.task import Task, TaskType
from mxrules.reviewing.case import Case
from mxrules.reviewing.facts import case_facts, fill_in, ladder_facts, life_facts
from mxrules.reviewing.limits.from_lives import running_risk
from mxrules.reviewing.limits.ladder import Ladder, LadderRow, climb
from mxrules.reviewing.limits.risk import Risk, risk_at
from mxrules.reviewing.limits.rounding import Rounding
from mxrules.reviewing.limits.studies import Studies
from mxrules.wording.phrases import say


@dataclass(frozen=True)
class Shortfall:
    """How much more clean service would support the next step."""

    accomplishments: int
    interval: Interval


@dataclass(frozen=True)
class Verdict:
    """What is asked for a task once the committee has had its say."""

    action: Action
    interval: Interval | None
    new_type: TaskType | None = None
    route: str | None = None
    disposition: Disposition | None = None
    stale: bool = False
    """The rules or the evidence have changed since the disposition, which no longer counts."""
    past_recommendation: bool = False


@dataclass(frozen=True, eq=False)
class Recommendation:
    case: Case
    studies: Studies
    ladder: Ladder
    """Of the task as it is recommended, which may be of another type."""
    present_ladder: Ladder
    """Of the task as it is today."""
    facts: Facts
    traces: tuple[Trace, ...]
    """The walks that led here, in order."""
    action: Action
    recommended: Interval | None
    """None where the task goes, or has no interval."""
    reason: str
    advice: str = ""
    new_type: TaskType | None = None
    rival: Task | None = None
    """The task that takes this one's place, or that it may duplicate."""
    route: str | None = None
    """Who approves the change; None where nothing changes."""
    cautions: tuple[str, ...] = ()
    shortfall: Shortfall | None = None
    fingerprint: str = ""
    disposed: Verdict | None = None
    binding: tuple[LadderRow, ...] = ()
    """The limits that the answer rests on: at most one in each unit."""
    risk: Risk | None = None
    """Of a major fault within the recommended interval, where the limits bound it."""
    weighed_excess: bool = False
    """The rules asked whether a limit is exceeded."""
    proposed_trial: Plan | None = None

    @cached_property
    def verdict(self) -> Verdict:
        """The committee's decision, or the recommendation where it has made none."""
        return self.disposed or Verdict(self.action, self.recommended, self.new_type, self.route)

    @property
    def task(self) -> Task:
        return self.case.task

    @property
    def category(self) -> int | None:
        return self.case.classification.category

    @property
    def current(self) -> Interval | None:
        return None if self.task.proposed else self.task.current


def decide(case: Case, studies: Studies, rounding: Rounding) -> Recommendation:
    """The first decision, which coordination with other tasks may still change."""
    rules = rounding.rules
    ladder, facts, trace = _revise(case, studies, rounding)
    undecided = Recommendation(case, studies, ladder, ladder, facts, (), Action.REFER, None, "")
    return follow(undecided, trace, facts, rules)


def _revise(case: Case, studies: Studies, rounding: Rounding) -> tuple[Ladder, Facts, Trace]:
    """Walk with every limit, and from the start again for each graph met that sets some aside.

    A task thus earns its way into such a graph under the limits that it had before. And each walk
    reads one ladder from end to end, which is what the proof takes for granted.
    """
    rules, within = rounding.rules, tuple[Graph, ...]()
    known, walks = _before_the_ladder(case, studies, rules), []
    while True:
        ladder = climb(case, studies, known, rounding, within)
        facts = {**known, **ladder_facts(ladder, rules)}
        trace = walk(rules.logic, "revision", facts)
        walks.append((ladder, facts, trace))
        entered = trace.graphs_with_limits(rules.logic)
        if entered == within:
            return walks[-1]
        if entered[: len(within)] != within:
            ladder, facts, trace = walks[0]
            why = say("rules.undecided.other_way", graph=within[-1].title)
            return ladder, facts, Trace(trace.steps, None, why)
        within = entered[: len(within) + 1]


def _before_the_ladder(case: Case, studies: Studies, rules: Rules) -> Facts:
    return stated_facts(case.task, rules) | case_facts(case, rules) | life_facts(studies, rules)


def follow(earlier: Recommendation, trace: Trace, facts: Facts, rules: Rules) -> Recommendation:
    """Take a walk's outcome. One that the ladder can't carry out is referred, like no outcome."""
    referred = replace(
        earlier,
        facts=facts,
        ladder=earlier.present_ladder,
        traces=(*earlier.traces, trace),
        action=Action.REFER,
        recommended=earlier.current,
        advice="",
        new_type=None,
        weighed_excess=earlier.weighed_excess
        or any("ladder.exceeded" in step.node.facts for step in trace.steps),
    )
    if trace.outcome is None:
        return replace(referred, reason=say("answer.undecided", why=trace.stopped))
    action, ladder = Action(str(trace.field("action"))), earlier.ladder
    recommendation = replace(
        referred,
        action=action,
        reason=fill_in(trace.outcome.reason, facts, rules),
        advice=fill_in(trace.outcome.advice, facts, rules),
    )
    if action is Action.CANCEL:
        return replace(recommendation, recommended=None)
    if action is Action.CHANGE_TYPE:
        named = trace.field("new_type")
        if new_type := facts.get("selection.other_type") if named == "selected" else named:
            recommendation = _as_type(recommendation, TaskType(str(new_type)), rules)
    elif action in (Action.EXTEND, Action.SHORTEN, Action.ADD):
        intervals = {Action.EXTEND: ladder.extended, Action.SHORTEN: ladder.shortened}
        recommendation = replace(recommendation, recommended=intervals.get(action, ladder.fresh))
    else:
        return recommendation
    usable = recommendation.recommended and all(
        term.amount > 0 for term in recommendation.recommended
    )
    if usable and (recommendation.new_type is not None) == (action is Action.CHANGE_TYPE):
        return recommendation
    lacking = [
        str(each.result.missing) for each in recommendation.ladder.applied if each.result.missing
    ]
    return replace(referred, reason=" ".join([say("answer.no_interval", action=action), *lacking]))


def conclude(recommendation: Recommendation, rules: Rules) -> Recommendation:
    """Add the approval route and the cautions to a decision that is final."""
    facts = {
        **recommendation.facts,
        "decision.action": recommendation.action,
        "decision.ageing_risk": _ageing_risk(recommendation),
    }
    route, trace = approval_route(facts, recommendation.action, rules)
    cautions = (c.text for c in rules.cautions if c.when.evaluate(facts))
    return replace(
        recommendation,
        facts=facts,
        traces=recommendation.traces + ((trace,) if route else ()),
        route=route,
        risk=None
        if recommendation.new_type
        else risk_at(recommendation.recommended, recommendation.ladder, recommendation.case),
        binding=_binding(recommendation),
        cautions=tuple(fill_in(text, facts, rules) for text in cautions),
    )


def approval_route(facts: Facts, action: Action, rules: Rules) -> tuple[str | None, Trace]:
    """The route for an action on a task. If the graph can't say, the one with most signers."""
    trace = walk(rules.logic, "approval", {**facts, "decision.action": action})
    routes = rules.group("approval")
    route = trace.field("route") or max(routes, key=lambda name: len(routes[name].value))
    return None if route == "none" else str(route), trace


def rules_against_extension(recommendation: Recommendation, rules: Rules) -> list[Invariant]:
    """The invariants that forbid extending the task, in any of its categories, or that may."""
    views = recommendation.case.classification.views(recommendation.facts)
    return [
        rule
        for rule in rules.logic.invariants
        if rule.forbids(Outcome({"action": Action.EXTEND}))
        and any(rule.when.evaluate(facts) is not False for facts in views)
    ]


def _binding(recommendation: Recommendation) -> tuple[LadderRow, ...]:
    ladder, action = recommendation.ladder, recommendation.action
    referred_for_it = action is Action.REFER and recommendation.weighed_excess
    if ladder.exceeded and (action in (Action.SHORTEN, Action.CHANGE_TYPE) or referred_for_it):
        return ladder.most_exceeded
    if action is Action.ADD:
        return ladder.binding_a_new_task
    kept_by_limits = action is Action.KEEP and not recommendation.reason and ladder.complete
    return ladder.binding_an_extension if action is Action.EXTEND or kept_by_limits else ()


def _as_type(recommendation: Recommendation, new_type: TaskType, rules: Rules) -> Recommendation:
    """The new task starts at today's interval, or shorter where its own limits ask for that."""
    case = replace(
        recommendation.case, task=recommendation.task.model_copy(update={"type": new_type})
    )
    studies, before = recommendation.studies, recommendation.ladder
    facts = _before_the_ladder(case, studies, rules)
    ladder = climb(case, studies, facts, before.rounding, before.within)
    interval = ladder.staying if ladder.complete else None
    return replace(recommendation, new_type=new_type, ladder=ladder, recommended=interval)


def _ageing_risk(recommendation: Recommendation) -> float | None:
    risks = [
        running_risk(study, recommendation.case.source, term.amount)
        for term in recommendation.recommended or ()
        if (study := recommendation.studies.lives.get((Severity.MAJOR, term.unit)))
    ]
    return max((risk for risk in risks if risk is not None), default=None)
