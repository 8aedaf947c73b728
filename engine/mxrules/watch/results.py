"""The watch as JSON, for other programs. Keys are added over time, and never change."""

from mxrules.evidence.watching import Watch
from mxrules.report.formats.watch_results import watch_result
from mxrules.report.json_values import Json, number
from mxrules.shipped import VERSION
from mxrules.watch.chapters import Chapter, method_of
from mxrules.watch.defects import Defect, Kind
from mxrules.watch.study import FleetWatch

WATCH_FORMAT = 1


def watch_results(found: FleetWatch) -> Json:
    file, months = found.program.file, found.months
    flown = zip(months.names, months.hours, months.cycles, strict=True) if months else ()
    return {
        "format": WATCH_FORMAT,
        "engine": VERSION,
        "name": file.name,
        "revision": file.revision,
        "as_of": str(file.as_of),
        "simulated": file.simulated,
        "doubtful_rows": len(found.program.doubts),
        "extensions": [_watch(each, found) for each in found.extensions],
        "trials": [_watch(each, found) for each in found.trials],
        "undated": [task.id for task in found.undated],
        "method": method_of(found.program.rules),
        "months": [{"month": m, "hours": number(h), "cycles": number(c)} for m, h, c in flown],
        "chapters": list(map(_chapter, found.chapters)),
        "shares": [
            {
                "ata": each.ata,
                "faults": each.faults,
                "share": number(each.share),
                "by_kind": {kind: each.by_kind.get(kind, 0) for kind in Kind},
                "by_model": dict(each.by_model),
            }
            for each in found.shares
        ],
        "repeats": [
            {"tail": run[0].tail, "ata": run[0].section, "defects": list(map(_defect, run))}
            for run in found.repeats
        ],
        "impacts": None
        if found.impacts is None
        else [{"kind": kind, **_defect(defect)} for kind, defect in found.impacts],
    }


def _watch(watch: Watch, found: FleetWatch) -> Json:
    records = found.program.records
    return watch_result(watch) | {
        "undecided": records.undecided.get(watch.task.key, 0) if records else 0,
        "alert_if_related": watch in found.hanging,
    }


def _chapter(chapter: Chapter) -> Json:
    return {
        "ata": chapter.ata,
        "rate": number(chapter.rate),
        "level": number(chapter.level),
        "alert": chapter.alert,
        "defects": chapter.defects,
        "base_rate": number(chapter.base),
        "monthly_defects": list(chapter.counts),
        "monthly_rates": list(map(number, chapter.monthly)),
    }


def _defect(defect: Defect) -> Json:
    return defect._asdict() | {"date": str(defect.date)}
