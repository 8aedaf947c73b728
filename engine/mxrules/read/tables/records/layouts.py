"""The four tables of a fleet's records, and the headers and words that operators use in them."""

from enum import IntEnum

from mxrules.read.tables.cells.headers import Layout


class Kind(IntEnum):
    AIRCRAFT = 0
    INSPECTIONS = 1
    EVENTS = 2
    UTILIZATION = 3

    @property
    def key(self) -> str:
        """Its key under `records:`."""
        return self.name.lower()


class Grade(IntEnum):
    """What a row found."""

    NONE = 0
    MINOR = 1
    MAJOR = 2
    UNKNOWN = 3


METERS = ("hours", "cycles")
GRADE_COLUMN = {Kind.INSPECTIONS: "finding", Kind.EVENTS: "severity"}
GRADE_WORDS = {
    **dict.fromkeys(
        ("none", "nil", "no finding", "no findings", "nil finding", "nil findings"), Grade.NONE
    ),
    **dict.fromkeys(("no defect", "no defects", "nil defect", "nil defects"), Grade.NONE),
    **dict.fromkeys(("minor", "minor finding"), Grade.MINOR),
    **dict.fromkeys(("major", "major finding"), Grade.MAJOR),
}

_TAIL = {
    "tail": "tail no, tail number, reg, reg no, registration, a/c reg, a/c registration, "
    "aircraft reg, aircraft registration, a/c tail | a/c, aircraft, a/c no, aircraft id, acft"
}
_TASK = {
    "task": "task no, task number, task nr, task id, task ref, task reference, task code"
    "| mpd item, mpd no, mpd task, mpd ref, amp ref | task card, card no"
}
_METERS = {
    "hours": "tsn, tah, ttsn, ttaf, total hours, total fh, a/c hours, a/c fh, a/c tsn, "
    "aircraft hours, airframe hours | fh, flight hours | hrs",
    "cycles": "csn, tac, tcsn, total cycles, total fc, a/c cycles, a/c fc, a/c csn, "
    "aircraft cycles, airframe cycles | fc, cy, cyc, flight cycles | landings, ldg",
}

LAYOUTS = {
    Kind.AIRCRAFT: Layout(
        "an aircraft table",
        {
            **_TAIL,
            "in_service": "in service date, entry into service, eis, eis date, date in service"
            "| delivery, delivery date, delivered",
            **_METERS,
            "records_from": "records start, records since, records begin",
            "retired": "retirement, retirement date, date retired, retired on"
            "| withdrawn, phase out, phase out date, out of service",
            "group": "subfleet, fleet group, aircraft group, a/c group",
            "model": "aircraft model, a/c model | aircraft type, a/c type, variant",
            "engine": "engines, engine model, engine type | powerplant",
            "mods": "modifications, mods embodied, embodied mods, mod status",
        },
        required=("tail", "in_service", "hours"),
        may_be_cut=("records_from", "retired", "group", "model", "engine", "mods"),
    ),
    Kind.INSPECTIONS: Layout(
        "an inspections table",
        {
            **_TAIL,
            **_TASK,
            "date": "date done, done date, inspection date, accomplishment date, date performed, "
            "completion date, date completed | done, accomplished, performed, completed",
            **_METERS,
            "finding": "findings, finding code | result, outcome, severity",
        },
        required=("tail", "task", "date", "hours", "finding"),
    ),
    Kind.EVENTS: Layout(
        "an events table",
        {
            **_TAIL,
            **_TASK,
            "date": "event date, occurrence date, defect date | date reported, reported",
            **_METERS,
            "severity": "sev | class, classification, finding",
        },
        required=("tail", "task", "date", "severity"),
        may_be_cut=METERS,
    ),
    Kind.UTILIZATION: Layout(
        "a utilization table",
        {**_TAIL, "date": "as of, reading date", **_METERS},
        required=("tail", "date", "hours"),
    ),
}
