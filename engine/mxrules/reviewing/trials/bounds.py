"""The bound that a release records with an extension, for the watch to hold it to."""

from mxrules.model.facts import Action
from mxrules.model.rules import Rules
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.in_service import allowed_for
from mxrules.reviewing.limits.risk import risk_at


def bound_to_watch(decided: Recommendation, rules: Rules) -> float | None:
    """To the digits that the dossier prints. None leaves it to the category's limit.

    A committee that goes past the recommendation doesn't thereby earn a laxer watch.
    """
    verdict = decided.verdict
    if verdict.action is not Action.EXTEND:
        return None
    risk = risk_at(verdict.interval, decided.present_ladder, decided.case)
    if risk is None or not 0 < (bound := float(f"{risk.bound:.3g}")) < 1:
        return None
    allowed = allowed_for(decided.task, decided.case.classification, rules)
    as_recommended = decided.action is Action.EXTEND and verdict.interval == decided.recommended
    return bound if as_recommended or (allowed and bound <= allowed.major) else None
