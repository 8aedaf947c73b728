"""The values of the facts in model/facts.py, for one task."""

import math
from collections.abc import Sequence
from functools import lru_cache

from mxrules.evidence.summary import Exposure, Quality, Severity, Tally
from mxrules.logic.vocabulary import Facts, Kind, Value
from mxrules.model.facts import FACTS
from mxrules.model.quantities import Interval
from mxrules.model.rules import PLACEHOLDER, Rules
from mxrules.model.task import Task, TaskType
from mxrules.reviewing.case import Case
from mxrules.reviewing.classification import Classification, answer_facts
from mxrules.reviewing.limits.ladder import Ladder
from mxrules.reviewing.limits.studies import Studies, shape_range
from mxrules.reviewing.sources import source_facts
from mxrules.stats.rates import chance_of_as_many
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say, worded
from mxrules.wording.terms import term

_QUALITY = {
    fact: name
    for fact in FACTS
    if (name := fact.removeprefix("evidence.")) != "bad_rows" and hasattr(Quality, name)
}
_OF_SLICES = (
    "evidence.recent_accomplishments",
    "evidence.recent_finding_share",
    "evidence.recent_chance",
    "evidence.first_accomplishments",
    "evidence.first_chance",
    "evidence.cluster_chance",
    "evidence.clustered_tails",
)


def case_facts(case: Case, rules: Rules) -> dict[str, Value | None]:
    task, inputs, quality = case.task, case.task.model, case.evidence.quality
    classification = case.classification
    selected = classification.selection is not None
    return {
        **answer_facts(task.answers),
        "task.type": task.type,
        **_category_facts(classification, rules),
        "task.significant": classification.significant,
        "task.has_interval": task.current is not None,
        "task.unrated_meter": bool(task.unrated_meters),
        "task.proposed": task.proposed,
        **source_facts(task, classification.merged, rules),
        "task.has_cap": task.cap is not None,
        "task.merged": len(classification.merged),
        **_history_facts(task),
        "task.in_system": case.system_limit is not None,
        "task.single_point": case.single_point,
        "task.finds_grave_failure": case.finds_grave_failure,
        "task.level": task.level,
        "task.on_aircraft": task.on_aircraft,
        "task.cost": task.cost,
        "selection.result": classification.selection,
        "selection.includes_task": (
            any(task.type in kind for kind in classification.selected) if selected else None
        ),
        "selection.other_type": _other_type(task, classification, rules) if selected else None,
        "selection.inspection": _inspection_selected(classification, rules),
        "model.process": inputs.process is not None,
        "model.pf_interval": inputs.pf_interval is not None,
        "model.detection": inputs.detection is not None or inputs.detection_from is not None,
        "model.scheme_detection": case.scheme_detection,
        "model.rate": inputs.rate is not None,
        "model.availability": inputs.availability is not None,
        "model.protected_function": inputs.protected_rate is not None,
        "evidence.source": case.source,
        "evidence.lives": case.has_lives,
        "evidence.recurrent": bool(case.histories),
        "evidence.bad_rows": len(quality.bad_rows),
        **{fact: getattr(quality, name) for fact, name in _QUALITY.items()},
        "evidence.logged": case.logged,
        **case.in_service.facts,
        "evidence.latest_chance": min((s.chance for s in case.latest.values()), default=None),
        **_slice_facts(list(case.evidence.exposures.values())),
    }


def _category_facts(classification: Classification, rules: Rules) -> dict[str, Value | None]:
    every, hidden = classification.judged_in, rules.categories("categories.hidden")
    strictest = next(iter(every), None)
    return {
        "task.category": classification.in_view or strictest,
        "task.strictest_category": strictest,
        "task.hidden": any(category in hidden for category in every) if every else None,
    }


def _history_facts(task: Task) -> dict[str, Value | None]:
    """A change from an interval that isn't given may have been an extension."""
    today, past = task.current, task.past_intervals
    dated = [each.interval for each in past]
    undated = [each for each in (task.previous_interval,) if each and each not in dated]
    extended = [each for each in (*dated[-1:], *undated) if today and today.exceeds(each)]
    unstated = today and task.since and (not past or past[-1].until < task.since)
    cut = [each for each in (*dated, *undated) if today and _was_cut(each, today)]
    return {
        "task.newly_extended": bool(extended or unstated),
        "task.extension_undated": any(each in undated for each in extended),
        "task.cut_from": worded(cut[-1]) if cut else None,
    }


def _was_cut(earlier: Interval, today: Interval) -> bool:
    """An extension that added a term on another clock cut nothing."""
    shared = Interval(tuple(term for term in today if earlier.amount_in(term.unit) is not None))
    return earlier.exceeds(shared if today.exceeds(earlier) else today)


def _slice_facts(exposures: Sequence[Exposure]) -> dict[str, Value | None]:
    """With several clocks, a chance is the least on any."""
    if not exposures:
        return dict.fromkeys(_OF_SLICES) | {"evidence.groups": 0}
    recent, crowded = exposures[0].recent, min(exposures, key=lambda each: each.cluster_chance)
    done = round(recent.accomplishments)
    values = (
        done,
        recent.findings / done if done else None,
        min(_chance_of(each.recent, each.whole) for each in exposures),
        round(exposures[0].first.accomplishments),
        min(_chance_of(each.first, each.whole) for each in exposures),
        crowded.cluster_chance,
        ", ".join(crowded.clustered_tails) or None,
    )
    return dict(zip(_OF_SLICES, values, strict=True)) | {"evidence.groups": len(crowded.groups)}


def _chance_of(part: Tally, whole: Tally) -> float:
    """That a slice would hold as many major faults, or as many of all, were it like the rest."""
    return min(
        chance_of_as_many(faults, of_all, time / all_time if all_time else 1.0)
        for faults, of_all, time, all_time in (
            (part.majors, whole.majors, part.major_time, whole.major_time),
            (part.faults, whole.faults, part.minor_time, whole.minor_time),
        )
    )


def life_facts(studies: Studies, rules: Rules) -> dict[str, Value | None]:
    """With several units, wear-out is ruled out, or shown, only if it is so in each."""
    majors = [s.analysis for s in studies.lives.values() if s.severity is Severity.MAJOR]
    minors = [s.analysis for s in studies.lives.values() if s.severity is Severity.MINOR]
    shapes = [(a.fit.weibull and a.fit.weibull.beta, a.beta_lower, a.beta_upper) for a in majors]
    shapes = shapes or [(p.beta, p.beta_lower, p.beta_upper) for p in studies.processes.values()]
    betas, lowers, uppers = zip(*shapes or [(None, None, None)], strict=True)
    low, high = shape_range(rules)
    curves = filter(None, (study.analysis.fit.weibull for study in studies.lives.values()))
    gaps = [study.gap for study in studies.lives.values() if study.gap is not None]
    return {
        "life.beta": betas[0],
        "life.beta_lower": None if None in lowers else min(lowers),
        "life.beta_upper": None if None in uppers else max(uppers),
        "life.minor_beta_lower": max(filter(None, (a.beta_lower for a in minors)), default=None),
        "life.shape_outside_range": any(not low <= curve.beta <= high for curve in curves),
        "life.greatest_gap": max(gaps, default=None),
    }


def ladder_facts(ladder: Ladder, rules: Rules) -> dict[str, Value | None]:
    blocking = {applied.limit.name for applied in ladder.obstacles}
    exceeded = {row.applied.limit.name for row in ladder.exceeded}
    shortened = ladder.shortened
    shares = [
        (shortened.amount_in(u) or 0) / today for u, today in ladder.current.items() if shortened
    ]
    facts: dict[str, Value | None] = {
        "ladder.rests_on": ladder.rests_on,
        "ladder.complete": ladder.complete,
        "ladder.unread_inputs": len(ladder.unread),
        "ladder.estimate_exceeded": any(
            row.applied.limit.shortens
            and (row.value.estimate or math.inf) < ladder.current.get(row.unit, 0)
            for row in ladder.rows
        ),
        "ladder.cap_exceeded": any(row.applied.limit.hard for row in ladder.exceeded),
        "ladder.cap_unmatched": any(row.unit not in ladder.current for row in ladder.hard_caps),
        "ladder.has_interval": ladder.fresh is not None,
        "ladder.gain": ladder.extended is not None,
        "ladder.obstacles": len(blocking),
        "ladder.exceeded": bool(exceeded),
        "ladder.major_exceeded": any(row.applied.result.chances for row in ladder.exceeded),
        "ladder.exceeded_when_back": ladder.exceeded_when_back,
        "ladder.exceeded_faults": ladder.exceeded[0].value.faults if exceeded else None,
        "ladder.shortened_share": round(min(shares), 9) if shares else None,
    }
    for name, blocks, is_exceeded in _facts_of_limits(rules):
        facts[blocks], facts[is_exceeded] = name in blocking, name in exceeded
    return facts


@lru_cache(maxsize=8)
def _facts_of_limits(rules: Rules) -> list[tuple[str, str, str]]:
    """Each limit, and the names of its two facts, which all tasks then share."""
    return [(n, f"limits.{n}.blocks", f"limits.{n}.exceeded") for n in rules.limit_names]


def show_fact(name: str, facts: Facts, rules: Rules) -> str:
    """A fact or a rule value in words."""
    if name.startswith(("rules.", "tables.")):
        return worded(rules.for_categories(name, (), facts) or say("common.unknown"))
    value, kind = facts.get(name), rules.vocabulary.facts[name].kind
    if value is None or isinstance(value, str):
        return term(value) if value else say("common.unknown")
    if kind is Kind.FLAG:
        return say("common.yes" if value else "common.no")
    return percent(value) if kind is Kind.SHARE else figure(value)


def fill_in(text: str, facts: Facts, rules: Rules) -> str:
    return PLACEHOLDER.sub(lambda match: show_fact(match[1], facts, rules), text)


def _inspection_selected(classification: Classification, rules: Rules) -> bool | None:
    """Unknown until somebody has begun to answer the task selection questions."""
    steps = (step for trace in classification.selections if trace for step in trace.steps)
    read = (value for step in steps for name, value in step.facts if name.startswith("answers."))
    if all(value is None for value in read):
        return None
    return any(
        kind[0] in rules.words("types.inspection") for kind in classification.selected_for_all
    )


def _other_type(task: Task, classification: Classification, rules: Rules) -> TaskType | None:
    """The first kind selected that isn't the task's own. Servicing takes no task's place."""
    kinds = (kind for kind in classification.selected_for_all if task.type not in kind)
    return next((k[0] for k in kinds if k[0] not in rules.words("types.servicing")), None)
