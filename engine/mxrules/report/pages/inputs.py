"""The annex of inputs: each file with its hash, and what was left out or doubted."""

from collections.abc import Iterator
from pathlib import PureWindowsPath

from mxrules.model.program import Program
from mxrules.model.records import ExcludedRows
from mxrules.report.document import Block, Code, Heading, Page, Paragraph, Table, Text
from mxrules.report.pages.evidence import problem_blocks
from mxrules.wording.phrases import say

_ROWS_SHOWN = 500
_EXCLUSION_COLUMNS = ("what", "rows", "faults", "reason", "where")


def inputs_page(program: Program) -> Page:
    return Page("inputs", say("inputs.title"), list(_blocks(program)))


def _blocks(program: Program) -> Iterator[Block]:
    yield Heading(say("inputs.files.heading"))
    yield Paragraph(say("inputs.files.hashes"))
    hashes = program.inputs.items()
    columns = [say("inputs.files.file"), say("inputs.files.hash")]
    yield Table(columns, [[Code(name), Code(digest)] for name, digest in hashes])
    if files := program.branding.wording.files:
        yield Heading(say("inputs.own_wording.heading"), anchor="wording")
        yield Paragraph(say("inputs.own_wording.text", files=", ".join(files)))
    if codes := list(_codes(program)):
        yield Heading(say("inputs.codes.heading"), anchor="codes")
        names = ("file", "column", "code", "meaning")
        yield Table([say(f"inputs.codes.{name}") for name in names], codes)
    if program.records and program.records.excluded:
        yield Heading(say("inputs.exclusions.heading"), anchor="exclusions")
        rows = [_exclusion_row(each) for each in program.records.excluded]
        columns = [say(f"inputs.exclusions.{name}") for name in _EXCLUSION_COLUMNS]
        yield Table(columns, rows, numeric=(1, 2))
    if program.doubts:
        yield Heading(say("inputs.doubts"), anchor="doubts")
        yield from problem_blocks(program.doubts, _ROWS_SHOWN)
    if program.notices:
        yield Heading(say("inputs.notices"), anchor="notices")
        yield from problem_blocks(program.notices, _ROWS_SHOWN)


def _codes(program: Program) -> Iterator[list[Text]]:
    for table in program.file.records.tables if program.file.records else ():
        for column, meanings in table.values.items():
            for code, meaning in meanings.items():
                yield [
                    PureWindowsPath(table.file).name,
                    Code(column),
                    code or say("inputs.codes.empty"),
                    meaning,
                ]


def _listed(value: object) -> str:
    return ", ".join(map(str, value)) if isinstance(value, tuple) else str(value)


def _exclusion_row(excluded: ExcludedRows) -> list[Text]:
    rule = excluded.exclusion
    given = rule.model_dump(exclude={"reason"}, exclude_defaults=True)
    words = (
        say(f"inputs.exclusions.by.{key}", value=_listed(value)) for key, value in given.items()
    )
    counts = (sum(by_task.values()) for by_task in (excluded.rows_by_task, excluded.faults_by_task))
    return [
        "; ".join(words),
        *(f"{n:,}" for n in counts),
        rule.reason,
        Code(rule.where().reference),
    ]
