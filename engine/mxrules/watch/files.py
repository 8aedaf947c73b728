"""The monthly report's files, in the dossier's formats."""

from collections.abc import Collection, Iterator
from dataclasses import replace

from mxrules.model.watched import WatchState
from mxrules.report.document import Amount, Bar, Frame, Link, Table, Text, spans
from mxrules.report.formats.pdf import Front, new_shelf, volume_files
from mxrules.report.json_values import json_file, number
from mxrules.report.setting import PageSetter
from mxrules.shipped import VERSION
from mxrules.watch import tables
from mxrules.watch.pages import report_pages
from mxrules.watch.results import watch_results
from mxrules.watch.study import FleetWatch
from mxrules.wording.phrases import say


def report_files(found: FleetWatch, formats: Collection[str]) -> dict[str, bytes]:
    with found.program.branding.wording.in_force():
        files = dict(_pages(found, formats)) if {"html", "md", "pdf"} & {*formats} else {}
        if "json" in formats:
            files["watch.json"] = json_file(watch_results(found))
        if "xlsx" in formats:
            files["watch.xlsx"] = _workbook(found)
    return files


def _pages(found: FleetWatch, formats: Collection[str]) -> Iterator[tuple[str, bytes]]:
    file, pages = found.program.file, report_pages(found)
    others = (Link(page.title, page.path) for page in pages[1:] if "/" not in page.path)
    contents = [Link(say("frame.summary"), "index"), *others]
    engine = f"mxrules {VERSION}"
    frame = Frame(file.name, file.revision, str(file.as_of), file.simulated, engine, contents)
    # The cover's text is an application's, which this is not.
    program = replace(found.program, branding=replace(found.program.branding, cover=()))
    setter = PageSetter(program.branding, frame, formats)
    yield from setter.assets()
    with new_shelf() as shelf:
        for done in map(setter.page, pages):
            yield from done.files
            if done.section:
                shelf.add(done.section)
        if "pdf" in formats:
            yield from volume_files("watch", shelf, program, frame, _front(found))


def _front(found: FleetWatch) -> Front:
    file = found.program.file
    alerts = sum(each.state is WatchState.ALERT for each in found.extensions)
    return Front(
        title=say("monthly.document", programme=file.name, as_of=file.as_of),
        particulars=[
            (say("pdf.cover.revision"), file.revision),
            (say("pdf.cover.as_of"), str(file.as_of)),
            (
                say("monthly.headings.extensions"),
                say("monthly.cover", count=len(found.extensions), alerts=alerts),
            ),
        ],
        words={
            "heading": say("monthly.title"),
            "caveat": "",
            "not_approved": say("monthly.status"),
        },
    )


def _workbook(found: FleetWatch) -> bytes:
    from mxrules.report.formats.workbook import Value, sheets_workbook

    file, months = found.program.file, found.months
    sheets: dict[str, Table | None] = {
        "extensions": tables.watch_table(found.extensions),
        "trials": tables.watch_table(found.trials) if found.trials else None,
        "chapters": tables.chapter_table(found.chapters, months) if months else None,
        "months": tables.month_table(months, found.impacts) if months else None,
        "shares": tables.share_table(found.shares) if found.shares else None,
        "models": tables.model_table(found.shares),
        "repeats": tables.repeat_table(found.repeats) if months else None,
        "impacts": tables.impact_table(found.impacts) if found.impacts else None,
    }
    filled: dict[str, list[list[Value]]] = {
        f"monthly.sheets.{name}": [
            [_value(cell) for cell, title in zip(row, table.columns, strict=True) if title]
            for row in (table.columns, *table.rows)
        ]
        for name, table in sheets.items()
        if table
    }
    simulated = say("common.yes" if file.simulated else "common.no")
    filled["workbook.sheets.about"] = [
        [say("workbook.about.programme"), file.name],
        [say("workbook.about.revision"), file.revision],
        [say("workbook.about.as_of"), str(file.as_of)],
        [say("workbook.about.simulated"), simulated],
        [say("monthly.sheets.chapters"), say("monthly.chapters.unit")],
        [say("workbook.about.written_by"), f"mxrules {VERSION}"],
    ]
    title = say("monthly.document", programme=file.name, as_of=file.as_of)
    return sheets_workbook(title, file.as_of, filled)


def _value(cell: Text) -> str | float | None:
    if isinstance(cell, Amount):
        return number(cell.value)
    return "".join(
        s if isinstance(s, str) else s.text for s in spans(cell) if not isinstance(s, Bar)
    )
