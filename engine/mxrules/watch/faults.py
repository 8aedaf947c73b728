"""Every fault on record, in one table, whether or not a task is tied to it."""

import polars as pl

from mxrules.model.program import Program
from mxrules.model.records import Records

_WORDS = ("ata", "report", "text", "impact")


def all_faults(program: Program, records: Records) -> pl.DataFrame:
    """`tail, date, severity, scheduled, chapter, section, model`, and what a row says in words.

    Only those from the day on which their aircraft's records begin, in the order of time.
    """
    tasks = [program.task_by_key.get(key) for key in records.task_keys]
    chapters = pl.Series([(task and task.chapter[:2]) or None for task in tasks], dtype=pl.String)
    findings = records.inspections.filter(pl.col("finding") > 0).rename({"finding": "severity"})
    parts = []
    if defects := records.defects:
        parts.append(
            defects.rows.select("tail", "date", "severity", "scheduled", "chapter", *_WORDS)
        )
        described = defects.linked.join(defects.rows.select("defect", "tail"), on="defect")
        findings = findings.join(described, on=("task", "tail", "date"), how="anti")
    plain = [(findings, True), (None if defects else records.events, False)]
    parts += [
        table.select(
            "tail",
            "date",
            "severity",
            scheduled=pl.lit(scheduled),
            chapter=pl.lit(chapters).gather(pl.col("task")),
            **{name: pl.lit(None, pl.String) for name in _WORDS},
        )
        for table, scheduled in plain
        if table is not None
    ]
    fleet, tail = records.aircraft, pl.col("tail")
    begins = fleet["records_from"].fill_null(fleet["in_service"])
    return (
        pl.concat(parts, how="diagonal_relaxed")
        .filter(pl.col("date") >= pl.lit(begins).gather(tail))
        .with_columns(
            section=pl.coalesce(pl.col("ata").str.head(4), "chapter"),
            model=pl.lit(fleet["model"]).gather(tail),
            tail=pl.lit(fleet["tail"]).gather(tail),
        )
        .sort("date", "tail", "section", "severity", "scheduled", *_WORDS)
    )
