"""Records a change that may loosen the rules, and asks for its reason."""

from mxrules.model.rules import Deviation
from mxrules.problems import Problems


def record_deviation(found: Deviation, deviations: list[Deviation], problems: Problems) -> None:
    deviations.append(found)
    if not found.justification.strip():
        subject = found.subject[0].lower() + found.subject[1:]
        message = f"{subject} is {found.change}, which may loosen the rules"
        problems.add(found.location, message, "say why, under `justification:`")
