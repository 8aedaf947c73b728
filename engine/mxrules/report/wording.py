"""A recommendation in plain sentences, the same in every output."""

from mxrules.logic.graphs import Outcome
from mxrules.model.facts import Action
from mxrules.model.figures import figure, percent, plural
from mxrules.model.quantities import Interval, format_amount
from mxrules.model.task import TaskType
from mxrules.review.decision import Recommendation
from mxrules.review.ladder import Ladder, Stop
from mxrules.review.studies import confidence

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
    ladder, stops = decided.ladder, binding_stops(decided)
    figures = ""
    if decided.action is Action.CHANGE_TYPE and stops:
        allows = _at(stops[0], stops[0].reading.estimate)
        return f"{decided.reason} The {stops[0].rung.title} allows the new task {allows}."
    if ladder.exceeded and stops:
        figures = _exceeded(stops[0], ladder) + _rounding_note(stops, decided)
    elif decided.action in (Action.EXTEND, Action.ADD):
        figures = _binds(stops, ladder) + _rounding_note(stops, decided)
    elif decided.action is Action.KEEP and not decided.reason:
        figures = _obstacle(stops, ladder)
    return " ".join(filter(None, (figures, decided.reason)))


def binding_stops(decided: Recommendation) -> list[Stop]:
    """The limits that the answer rests on: at most one in each unit."""
    ladder, action = decided.ladder, decided.action
    if ladder.exceeded:
        asked = any("ladder.exceeded" in s.node.facts for t in decided.traces for s in t.steps)
        rests = action in (Action.SHORTEN, Action.CHANGE_TYPE) or (asked and action is Action.REFER)
        if rests:
            return list({stop.unit: stop for stop in reversed(ladder.exceeded)}.values())[::-1]
    if action is Action.ADD:
        proposed = ladder.current
        lowest = ladder.lowest.items()
        return [s for u, s in lowest if u not in proposed or s.reading.supported < proposed[u]]
    if action is Action.EXTEND or (
        action is Action.KEEP and not decided.reason and ladder.complete
    ):
        judged = {stop.unit for stop in ladder.stops if stop.rung.supports}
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


def _at(stop: Stop, amount: float | None) -> str:
    return f"{figure(amount)} {stop.unit}"


def _level(stop: Stop, ladder: Ladder) -> str:
    level = percent(confidence(ladder.rounding.rules))
    return f"at {level} confidence " if stop.rung.result.bounded else ""


def _allows(stop: Stop, ladder: Ladder, only: str = "") -> str:
    verb = f"holds {only}to" if stop.rung.result.bounded else f"allows {only}".strip()
    return f"{_level(stop, ladder)}it {verb} {_at(stop, stop.reading.supported)}"


def _binds(stops: list[Stop], ladder: Ladder) -> str:
    if len(stops) > 1 and all(stop.rung is stops[0].rung for stop in stops):
        others = "".join(f" and {_at(stop, stop.reading.supported)}" for stop in stops[1:])
        return f"The {stops[0].rung.title} binds: {_allows(stops[0], ladder)}{others}."
    starts = [f"In {stop.unit} the" if len(stops) > 1 else "The" for stop in stops]
    return " ".join(
        f"{start} {stop.rung.title} binds: {_allows(stop, ladder)}."
        for start, stop in zip(starts, stops, strict=True)
    )


def _rounding_note(stops: list[Stop], decided: Recommendation) -> str:
    """Said only where rounding takes off so much that a reader would wonder."""
    new = decided.recommended
    for stop in stops if new and decided.action is not Action.REFER else ():
        exact = stop.reading.estimate if decided.ladder.exceeded else stop.reading.supported
        if new and (new.amount_in(stop.unit) or 0) < 0.9 * (exact or 0):
            return " That is rounded down to whole checks."
    return ""


def _exceeded(stop: Stop, ladder: Ladder) -> str:
    reading, shown = stop.reading, _level(stop, ladder)
    if not shown:
        return f"The {stop.rung.title} is exceeded: it allows {_at(stop, reading.estimate)}."
    meets = f": the best estimate meets it at {_at(stop, reading.estimate)}"
    exceeded = f"{capitalised(shown)}the {stop.rung.title} is exceeded today"
    return f"{exceeded}{meets if reading.estimate is not None else ''}."


def _obstacle(stops: list[Stop], ladder: Ladder) -> str:
    for rung in ladder.rungs:
        if rung.result.missing:
            return f"The {rung.title} can't be worked out. {rung.result.missing}"
    judged = [stop for stop in stops if stop.unit in ladder.current]
    if not judged or not any(s.rung.supports and s.unit in ladder.current for s in ladder.stops):
        return "No limit gives a longer interval in the task's own units."
    stop = min(judged, key=lambda each: each.reading.supported / ladder.current[each.unit])
    if float(f"{stop.reading.supported:.3g}") < ladder.current[stop.unit]:
        if stop.rung.result.bounded:
            return (
                f"The data can't vouch for a longer interval under the {stop.rung.title}, nor do"
                " they show that it is exceeded today."
            )
        return f"The {stop.rung.title} stands in the way: {_allows(stop, ladder, 'only ')}."
    return f"The {stop.rung.title} binds: {_allows(stop, ladder)}, which rounds down to no gain."
