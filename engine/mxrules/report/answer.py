"""A recommendation in plain sentences, the same in every output."""

from mxrules.logic.graphs import Outcome
from mxrules.model.facts import Action
from mxrules.model.quantities import Interval, format_amount
from mxrules.model.task import TaskType
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.ladder import Ladder, LadderRow
from mxrules.reviewing.limits.studies import confidence
from mxrules.wording.figures import figure, percent, plural

ACTIONS = {
    Action.EXTEND: "Extend",
    Action.KEEP: "Keep",
    Action.SHORTEN: "Shorten",
    Action.CANCEL: "Cancel",
    Action.CHANGE_TYPE: "Change type",
    Action.ADD: "Add",
    Action.REDESIGN: "Redesign",
    Action.REFER: "Refer",
}
TASK_TYPES = {
    TaskType.LUB: "lubrication",
    TaskType.SVC: "servicing",
    TaskType.OPC: "operational check",
    TaskType.VCK: "visual check",
    TaskType.GVI: "general visual inspection",
    TaskType.DET: "detailed inspection",
    TaskType.SDI: "special detailed inspection",
    TaskType.FNC: "functional check",
    TaskType.RST: "restoration",
    TaskType.DIS: "discard",
}
CATEGORY_NAMES = {
    5: "evident, safety",
    6: "evident, operational",
    7: "evident, economic",
    8: "hidden, safety",
    9: "hidden, not safety",
}
_SELECTIONS = {"task": "A task is selected", "redesign": "Redesign", "none": "No task"}


def capitalised(text: str) -> str:
    return text[:1].upper() + text[1:]


def route_name(route: str | None) -> str:
    return capitalised(route.replace("_", " ")) if route else "No change is asked"


def category_in_words(category: int | None) -> str:
    return f"{category} ({CATEGORY_NAMES[category]})" if category else "none"


def type_in_words(task_type: TaskType | None) -> str:
    return f"{TASK_TYPES[task_type]} ({task_type})" if task_type else "none"


def outcome_in_words(outcome: Outcome) -> str:
    fields = outcome.fields
    if "action" in fields:
        named = str(fields.get("new_type", "")).replace("selected", "the one selected")
        return ACTIONS[Action(str(fields["action"]))] + (f" to {named}" if named else "")
    if "category" in fields:
        return f"Category {fields['category']:g}"
    if "significant" in fields:
        return "Significant" if fields["significant"] else "Not significant"
    if "selection" in fields:
        return _SELECTIONS[str(fields["selection"])]
    if "route" in fields:
        return "No approval" if fields["route"] == "none" else route_name(str(fields["route"]))
    return "The decision stands"


def answer(decided: Recommendation) -> str:
    return " ".join(filter(None, (headline(decided), because(decided))))


def headline(decided: Recommendation) -> str:
    old, new = decided.current, decided.recommended
    stays = f"; the interval stays at {old}" if old else ""
    match decided.action:
        case Action.EXTEND | Action.SHORTEN if old and new:
            same_unit = len(old.terms) == 1 and old.units == new.units
            start = format_amount(old.terms[0].amount) if same_unit else old
            return f"{ACTIONS[decided.action]} from {start} to {with_checks(new, decided)}."
        case Action.KEEP:
            return f"Keep at {old}." if old else "Keep."
        case Action.CANCEL:
            return f"Cancel in favour of {decided.rival.id}." if decided.rival else "Cancel."
        case Action.CHANGE_TYPE if new:
            types = f"{type_in_words(decided.task.type)} to {type_in_words(decided.new_type)}"
            return f"Change from {types}, at {with_checks(new, decided)}."
        case Action.ADD if new:
            return f"Add at {with_checks(new, decided)}."
        case Action.REDESIGN:
            return f"Redesign the item{stays}."
    beside = f", together with {decided.rival.id}" if decided.rival else ""
    return f"Refer to the committee{beside}{stays}."


def because(decided: Recommendation) -> str:
    """The limit that settles it, where one does, and the reason that the rules give."""
    ladder, rows = decided.ladder, binding_rows(decided)
    figures = ""
    if decided.action is Action.CHANGE_TYPE and rows:
        allows = _at(rows[0], rows[0].value.estimate)
        return f"{decided.reason} The {rows[0].applied.title} allows the new task {allows}."
    if ladder.exceeded and rows:
        figures = _exceeded(rows[0], ladder) + _rounding_note(rows, decided)
    elif decided.action in (Action.EXTEND, Action.ADD):
        figures = _binds(rows, ladder) + _rounding_note(rows, decided)
    elif decided.action is Action.KEEP and not decided.reason:
        figures = _obstacle(rows, ladder)
    return " ".join(filter(None, (figures, decided.reason)))


def binding_rows(decided: Recommendation) -> list[LadderRow]:
    """The limits that the answer rests on: at most one in each unit."""
    ladder, action = decided.ladder, decided.action
    if ladder.exceeded:
        asked = any("ladder.exceeded" in s.node.facts for t in decided.traces for s in t.steps)
        rests = action in (Action.SHORTEN, Action.CHANGE_TYPE) or (asked and action is Action.REFER)
        if rests:
            return list({row.unit: row for row in reversed(ladder.exceeded)}.values())[::-1]
    if action is Action.ADD:
        proposed = ladder.current
        lowest = ladder.lowest.items()
        return [s for u, s in lowest if u not in proposed or s.value.supported < proposed[u]]
    if action is Action.EXTEND or (
        action is Action.KEEP and not decided.reason and ladder.complete
    ):
        judged = {row.unit for row in ladder.rows if row.applied.supports}
        return [s for u, s in ladder.lowest.items() if u in judged or u not in ladder.current]
    return []


def verdict_sentence(decided: Recommendation) -> str:
    """What the committee decided; empty where it hasn't."""
    verdict, made = decided.verdict, decided.verdict.disposition
    if made is None:
        return ""
    if verdict.stale:
        return (
            f"The committee's disposition of {made.date} is stale: the rules or the evidence have"
            " changed since. It must decide again before anything is approved."
        )
    if made.interval:
        today = f" in place of {decided.current}" if decided.current else ""
        text = f"The committee sets {with_checks(made.interval, decided)}{today}"
        if decided.new_type:
            text += f", as a {type_in_words(verdict.new_type or decided.task.type)}"
    else:
        text = f"The committee {made.decision}s the recommendation"
    past = ", which is less cautious than the recommendation and is listed as a deviation"
    return f"{text}{past if verdict.past_recommendation else ''}."


def verdict_change(decided: Recommendation) -> str:
    """A disposition against the recommendation that it departs from."""
    chosen = decided.verdict.interval or "no task"
    return f"The committee chooses {chosen}. The recommendation: {headline(decided)}"


def shortfall_sentence(decided: Recommendation) -> str:
    if decided.shortfall is None:
        return ""
    more = plural(decided.shortfall.accomplishments, "more clean accomplishment")
    return f"About {more} would support the next step, to {decided.shortfall.interval}."


def with_checks(interval: Interval, decided: Recommendation) -> str:
    checks = decided.ladder.rounding.as_checks(interval)
    return f"{interval} ({checks})" if checks else str(interval)


def _at(row: LadderRow, amount: float | None) -> str:
    return f"{figure(amount)} {row.unit}"


def _level(row: LadderRow, ladder: Ladder) -> str:
    level = percent(confidence(ladder.rounding.rules))
    return f"at {level} confidence " if row.applied.result.bounded else ""


def _allows(row: LadderRow, ladder: Ladder, only: str = "") -> str:
    verb = f"holds {only}to" if row.applied.result.bounded else f"allows {only}".strip()
    return f"{_level(row, ladder)}it {verb} {_at(row, row.value.supported)}"


def _binds(rows: list[LadderRow], ladder: Ladder) -> str:
    if len(rows) > 1 and all(row.applied is rows[0].applied for row in rows):
        others = "".join(f" and {_at(row, row.value.supported)}" for row in rows[1:])
        return f"The {rows[0].applied.title} binds: {_allows(rows[0], ladder)}{others}."
    starts = [f"In {row.unit} the" if len(rows) > 1 else "The" for row in rows]
    return " ".join(
        f"{start} {row.applied.title} binds: {_allows(row, ladder)}."
        for start, row in zip(starts, rows, strict=True)
    )


def _rounding_note(rows: list[LadderRow], decided: Recommendation) -> str:
    """Said only where rounding takes off so much that a reader would wonder."""
    new = decided.recommended
    for row in rows if new and decided.action is not Action.REFER else ():
        exact = row.value.estimate if decided.ladder.exceeded else row.value.supported
        if new and (new.amount_in(row.unit) or 0) < 0.9 * (exact or 0):
            return " That is rounded down to whole checks."
    return ""


def _exceeded(row: LadderRow, ladder: Ladder) -> str:
    reading, shown = row.value, _level(row, ladder)
    if not shown:
        return f"The {row.applied.title} is exceeded: it allows {_at(row, reading.estimate)}."
    meets = f": the best estimate meets it at {_at(row, reading.estimate)}"
    exceeded = f"{capitalised(shown)}the {row.applied.title} is exceeded today"
    return f"{exceeded}{meets if reading.estimate is not None else ''}."


def _obstacle(rows: list[LadderRow], ladder: Ladder) -> str:
    for applied in ladder.applied:
        if applied.result.missing:
            return f"The {applied.title} can't be worked out. {applied.result.missing}"
    judged = [row for row in rows if row.unit in ladder.current]
    if not judged or not any(s.applied.supports and s.unit in ladder.current for s in ladder.rows):
        return "No limit gives a longer interval in the task's own units."
    row = min(judged, key=lambda each: each.value.supported / ladder.current[each.unit])
    if float(f"{row.value.supported:.3g}") < ladder.current[row.unit]:
        if row.applied.result.bounded:
            return (
                f"The data can't vouch for a longer interval under the {row.applied.title}, nor do"
                " they show that it is exceeded today."
            )
        return f"The {row.applied.title} stands in the way: {_allows(row, ladder, 'only ')}."
    return f"The {row.applied.title} binds: {_allows(row, ladder)}, which rounds down to no gain."
