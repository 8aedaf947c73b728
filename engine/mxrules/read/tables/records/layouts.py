"""The tables of a fleet's records, and the headers and words that operators use in them."""

from dataclasses import replace
from enum import IntEnum

import polars as pl

from mxrules.model.defects import DETAILS
from mxrules.model.records import TRAITS
from mxrules.read.tables.cells.headers import Layout


class Kind(IntEnum):
    AIRCRAFT = 0
    INSPECTIONS = 1
    EVENTS = 2
    UTILIZATION = 3
    FINDINGS = 4
    STORAGE = 5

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
GRADE_COLUMN = {Kind.INSPECTIONS: "finding", Kind.EVENTS: "severity", Kind.FINDINGS: "severity"}
OF_A_TASK = pl.col("kind").is_in([kind.value for kind in GRADE_COLUMN])
UNRELATED = ("unrelated", "not related", "non-related")
"""Of a defect that bears on no task. Unlike `none`, these may stand in an events table."""
GRADE_WORDS = {
    **dict.fromkeys(
        ("none", "nil", "no finding", "no findings", "nil finding", "nil findings"), Grade.NONE
    ),
    **dict.fromkeys(("no defect", "no defects", "nil defect", "nil defects"), Grade.NONE),
    **dict.fromkeys(UNRELATED, Grade.NONE),
    **dict.fromkeys(("minor", "minor finding", "related"), Grade.MINOR),
    **dict.fromkeys(("not significant", "non-significant", "nonsignificant"), Grade.MINOR),
    **dict.fromkeys(("related, not significant", "related non-significant"), Grade.MINOR),
    **dict.fromkeys(("major", "major finding", "significant"), Grade.MAJOR),
    **dict.fromkeys(("related, significant", "related significant"), Grade.MAJOR),
    "related and significant": Grade.MAJOR,
}

_TAIL = {
    "tail": "tail no, tail number, reg, reg no, registration, a/c reg, a/c registration, "
    "aircraft reg, aircraft registration, a/c tail | a/c, aircraft, a/c no, aircraft id, acft"
    "| rego, regn"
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
_WORK_ORDER = {
    "work_order": "wo, wo no, wo number, work order no, work order number"
    "| parent wo, originating wo, order no"
}
_DEFECT = {
    "severity": "sev | grade, class, classification, significance | significant | finding",
    "ata": "ata code, ata no, ata ref, ata chapter | chapter, jasc, jasc code",
    "zone": "zones, zone no",
    "report": "report no, report number, report id, defect no, defect number, defect id, "
    "nrc no, nr no, nrc number, nr number | log no, log ref, tech log ref, log page",
    "text": "defect text, defect description, finding text, finding description"
    "| discrepancy, defect, description | snag, squawk, complaint",
    "impact": "operational impact, operational effect | interruption",
}

LAYOUTS = {
    Kind.AIRCRAFT: Layout(
        "an aircraft table",
        {
            **_TAIL,
            "in_service": "in service date, entry into service, eis, eis date, date in service"
            "| delivery, delivery date, delivered"
            "| date of manufacture, manufacture date, manufactured, dom",
            **_METERS,
            "records_from": "records start, records since, records begin",
            "retired": "retirement, retirement date, date retired, retired on"
            "| withdrawn, phase out, phase out date, out of service",
            "group": "subfleet, fleet group, aircraft group, a/c group",
            "model": "aircraft model, a/c model | aircraft type, a/c type, variant",
            "engine": "engines, engine model, engine type | powerplant",
            "mods": "modifications, mods embodied, embodied mods, mod status | sb status",
        },
        required=("tail", "in_service", "hours"),
        may_be_cut=("records_from", "retired", "group", "model", "engine", "mods"),
    ),
    Kind.INSPECTIONS: Layout(
        "an inspections table",
        {
            **_TAIL,
            "task": _TASK["task"] + "| amp item, item no, item number",
            "date": "date done, done date, inspection date, accomplishment date, date performed, "
            "completion date, date completed | done, accomplished, performed, completed"
            "| date c/w, c/w date, date complied with, complied with, compliance date"
            "| completed on, done on, performed on, accomplished on, date accomplished",
            **_METERS,
            "finding": "findings, finding code | result, outcome, severity",
            **_WORK_ORDER,
            "text": "finding text, finding description",
        },
        required=("tail", "task", "date", "hours", "finding"),
        may_be_cut=("text",),
    ),
    Kind.EVENTS: Layout(
        "an events table",
        {
            **_TAIL,
            **_TASK,
            "date": "event date, occurrence date, defect date | date reported, reported",
            **_METERS,
            **_DEFECT,
        },
        required=("tail", "date"),
        may_be_cut=(*METERS, "zone", "text", "impact"),
    ),
    Kind.UTILIZATION: Layout(
        "a utilization table",
        {**_TAIL, "date": "as of, reading date", **_METERS},
        required=("tail", "date", "hours"),
    ),
    Kind.FINDINGS: Layout(
        "a findings table",
        {**_WORK_ORDER, **_TASK, **_DEFECT, **_TAIL},
        required=("work_order", "severity"),
        may_be_cut=("tail", "zone", "text", "impact"),
    ),
    Kind.STORAGE: Layout(
        "a storage table",
        {
            **_TAIL,
            "from": "stored from, storage start, start date, from date | start, parked, stored",
            "to": "stored to, storage end, end date, to date | end, until, return to service, rts",
        },
        required=("tail", "from", "to"),
        may_be_cut=("to",),
    ),
}
CARDS = replace(LAYOUTS[Kind.INSPECTIONS], required=("tail", "task", "date", "hours"))
"""Inspections, where their findings may be in a table of their own."""
SELDOM_KEPT = (*TRAITS, *DETAILS)
"""Columns whose absence is no sign that a header has gone unrecognised."""
