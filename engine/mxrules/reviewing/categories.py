"""A task of several categories meets the rules of each, and the most cautious answer counts."""

from dataclasses import replace

from mxrules.model.facts import Action
from mxrules.model.rules import Rules, shorter
from mxrules.reviewing import decision
from mxrules.reviewing.case import Case
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.rounding import Rounding
from mxrules.reviewing.limits.studies import Studies


def decide(case: Case, studies: Studies, rounding: Rounding) -> Recommendation:
    """Where the answers are as cautious as each other, the strictest category's is shown."""
    chosen, rules = decision.decide(case, studies, rounding), rounding.rules
    for category in case.classification.judged_in[1:]:
        seen = replace(case, classification=replace(case.classification, in_view=category))
        other = replace(decision.decide(seen, studies, rounding), case=case)
        if other.action is not chosen.action:
            chosen = min(chosen, other, key=lambda each: boldness(each.action, rules))
        elif (longer := chosen.recommended) and longer.exceeds(other.recommended or longer):
            chosen = replace(other, recommended=shorter(other.recommended, longer))
    return chosen


def conclude(recommendation: Recommendation, rules: Rules) -> Recommendation:
    """With the route that has most signers, and the cautions of every category."""
    views = recommendation.case.classification.views(recommendation.facts)
    each = [decision.conclude(replace(recommendation, facts=facts), rules) for facts in views]
    cautions = dict.fromkeys(text for one in each for text in one.cautions)
    return replace(max(each, key=lambda one: _signers(one.route, rules)), cautions=tuple(cautions))


def approval_route(recommendation: Recommendation, action: Action, rules: Rules) -> str | None:
    views = recommendation.case.classification.views(recommendation.facts)
    routes = (decision.approval_route(facts, action, rules)[0] for facts in views)
    return max(routes, key=lambda route: _signers(route, rules))


def boldness(action: object, rules: Rules) -> int:
    order = rules.words("actions.by_caution")
    return order.index(action) if action in order else len(order)


def _signers(route: str | None, rules: Rules) -> int:
    return len(rules.words(f"approval.{route}")) if route else 0
