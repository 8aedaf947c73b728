"""The columns of a task list, and the headers that they go by."""

import re

from mxrules.read.tables.cells.headers import Layout

_THRESHOLD = ("threshold", "thres", "thresh", "thr")
_UNITS = {
    "hours": "fh, hrs, h, hours",
    "cycles": "fc, cy, cyc, cycles",
    "calendar": "cal, calendar",
    "unit": "unit, units",
    "days": "dy, days",
    "months": "mo, months",
    "years": "yr, years",
}


def _each(words: tuple[str, ...], form: str) -> str:
    return ", ".join(form.format(word) for word in words)


_ALIASES = {
    "id": "task id, task no, task number, task nr, task ref, task reference"
    "| mpd item, mpd item number, mpd no, mpd number, mpd task, mpd task number, mpd ref, amp ref"
    "| task, task code | task card, card no, item no, item number"
    "| item, number, no, ref, reference",
    "title": "task title, task name | name, subject",
    "description": "| task description | desc, task text",
    "programme": "program, pgm, msg-3 programme, msg-3 program",
    "type": "task type, type of task",
    "category": "cat, fec, failure effect category, msg-3 category, msg-3 cat, task category"
    "| route, effect category",
    "interval": "task interval, repeat interval, current interval, 100% interval, 100% int"
    "| repeat, rep, int, frequency, periodicity"
    "| rpt, repetitive, recurring, subsequent, thereafter, interval i, interval r"
    "| int/thres, thres/int, interval/threshold, threshold/interval",
    "interval_hours": "interval fh, interval hrs, interval h, fh interval, hours interval, "
    "repeat fh, repeat hours, int fh | fh, flight hours | hours, hrs",
    "interval_cycles": "interval fc, interval cy, interval cyc, fc interval, cycles interval, "
    "repeat fc, repeat cycles, int fc | fc, cy, cyc, cycles, flight cycles, landings",
    "interval_calendar": "interval cal, calendar interval, cal interval, repeat calendar, "
    "repeat cal, int cal"
    "| calendar, cal, calendar number, calendar value, calendar time, cal value, cal no",
    "interval_unit": "calendar unit, calendar units, cal unit, interval units, repeat unit"
    "| unit, units, uom",
    "interval_days": "interval dy, repeat days, repeat dy | days, dy, calendar days",
    "interval_months": "interval mo, repeat months, repeat mo | months, mo, calendar months"
    "| mth, mths, mos",
    "interval_years": "interval yr, repeat years, repeat yr | years, yr, calendar years | yrs, ye",
    "source": "task source, requirement source, source of requirement, sources, src | origin",
    "note_binds": "",
    "threshold": ", ".join(_each(_THRESHOLD, form) for form in ("{}", "100% {}", "interval {}"))
    + ", initial interval, interval initial, initial, first due"
    "| interval first, first interval, interval 1st, 1st interval, interval t",
    **{
        f"threshold_{part}": ", ".join(_each(_THRESHOLD, f"{{}} {u}") for u in units.split(", "))
        for part, units in _UNITS.items()
    },
    "sample_threshold": _each(_THRESHOLD, "sample {0}, sampling {0}"),
    "sample_interval": "sampling interval, sample int, sample repeat",
    "cap": "interval cap, max interval, maximum interval, interval limit, not to exceed, nte"
    "| hard limit",
    "ata": "ata chapter, ata no, ata code | chapter",
    "zone": "zones, zone no, zone number",
    "applicability": "task applicability, aircraft applicability | effectivity, applies to, "
    "applicability apl, applicability a/c, applicability aircraft, applicability airplane",
    "applicability_engine": "applicability eng, engine applicability",
    "split_from": "part of, parent task",
    "level": "maintenance level",
    "on_aircraft": "on a/c, on wing",
    "duplicates": "duplicate of",
    "replaced_by": "superseded by",
    "covers": "",
    "man_hours": "mh, m/h, mhrs, man hrs, labour hours, labor hours",
    "ground_time": "ground hours, downtime, elapsed time",
    "cost": "task cost",
    "minor_means": "minor fault definition, minor definition",
    "major_means": "major fault definition, major definition",
    "since": "interval since",
    "previous_interval": "prior interval, old interval",
    "earlier_intervals": "interval history",
}
TASK_LIST = Layout(
    "a task list",
    _ALIASES,
    required=("id",),
    may_be_cut=tuple(
        name for name in _ALIASES if not name.startswith(("id", "interval", "source", "cap"))
    ),
    keeps_unused=True,
    stand_ins={"title": "description"},
    qualifiers=re.compile(r"\bthr|sampl|initial|previous|\bmax|\bcap\b|\bdone\b|\bdue\b|remain"),
    as_shown=(
        *("id", "ata", "zone", "split_from", "replaced_by", "duplicates", "cap"),
        *(name for name in _ALIASES if "interval" in name or "threshold" in name),
    ),
    hidden_rows_hold=True,
)
