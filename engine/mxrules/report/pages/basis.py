"""What a review rests on: its fleet, its records and the last release."""

from mxrules.model.history import History
from mxrules.report.document import Fields
from mxrules.reviewing.result import Review
from mxrules.wording.phrases import say


def basis_fields(review: Review) -> Fields:
    file, fleet = review.program.file, review.fleet
    declared = [each.task.evidence for each in review.tasks if each.task.evidence]
    period = "; ".join(list(dict.fromkeys(each.period for each in declared if each.period))[:3])
    largest = max((each.aircraft or 0 for each in declared), default=0)
    size = rows = ""
    if largest:
        size = say("summary.basis.declared_fleet", aircraft=largest, sources=len(declared))
    if fleet:
        if fleet.first_record:
            period = say("summary.basis.period", first=fleet.first_record, last=fleet.last_record)
        size = say(
            "summary.basis.recorded_fleet", aircraft=fleet.aircraft, active=fleet.active_aircraft
        )
        if fleet.event_rows is None:
            rows = say(
                "summary.basis.records_without_events", accomplishments=fleet.inspection_rows
            )
        else:
            rows = say(
                "summary.basis.records",
                accomplishments=fleet.inspection_rows,
                events=fleet.event_rows,
            )
    checks = [
        say("summary.basis.check", name=name, interval=length)
        for name, length in file.checks.items()
    ]
    return Fields(
        [
            (say("summary.basis.fields.tasks"), f"{len(review.tasks):,}"),
            (say("summary.basis.fields.period"), period or say("summary.basis.not_stated")),
            (say("summary.basis.fields.fleet"), size or say("summary.basis.not_stated")),
            (say("summary.basis.fields.records"), rows),
            (say("summary.basis.fields.checks"), "; ".join(checks)),
            (say("signoff.follows.label"), _follows(review.program.history)),
        ]
    )


def _follows(history: History) -> str:
    """A signer can hold this against the last approval sheet that they signed."""
    if not history.revisions:
        return say("signoff.follows.none")
    last = history.revisions[-1]
    return say("signoff.follows.release", revision=last.revision, manifest=last.manifest[:16])
