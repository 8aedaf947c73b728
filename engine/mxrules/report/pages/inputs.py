"""The annex of inputs: each file with its hash, and what was left out or doubted."""

from collections.abc import Iterator
from pathlib import PureWindowsPath

from mxrules.model.program import Program
from mxrules.model.records import ExcludedRows
from mxrules.report.document import Block, Code, Heading, Page, Paragraph, Table, Text
from mxrules.report.pages.evidence import problem_blocks

_ROWS_SHOWN = 500


def inputs_page(program: Program) -> Page:
    return Page("inputs", "Inputs", list(_blocks(program)))


def _blocks(program: Program) -> Iterator[Block]:
    yield Heading("Files")
    yield Paragraph("A text file's hash is taken with its line endings as LF.")
    hashes = program.inputs.items()
    yield Table(["File", "SHA-256"], [[Code(name), Code(digest)] for name, digest in hashes])
    if codes := list(_codes(program)):
        yield Heading("How the records' own codes are read", anchor="codes")
        yield Table(["File", "Column", "Code", "Read as"], codes)
    if program.records and program.records.excluded:
        yield Heading("Exclusions", anchor="exclusions")
        rows = [_exclusion_row(each) for each in program.records.excluded]
        yield Table(["What", "Rows", "Faults", "Reason", "Where"], rows, numeric=(1, 2))
    if program.doubts:
        yield Heading("Rows in doubt", anchor="doubts")
        yield from problem_blocks(program.doubts, _ROWS_SHOWN)
    if program.notices:
        yield Heading("Notices", anchor="notices")
        yield from problem_blocks(program.notices, _ROWS_SHOWN)


def _codes(program: Program) -> Iterator[list[Text]]:
    for table in program.file.records.tables if program.file.records else ():
        for column, meanings in table.values.items():
            for code, meaning in meanings.items():
                yield [PureWindowsPath(table.file).name, column, code or "(empty)", meaning]


def _exclusion_row(excluded: ExcludedRows) -> list[Text]:
    rule = excluded.exclusion
    given = rule.model_dump(exclude={"reason"}, exclude_defaults=True)
    words = (
        f"{key} {', '.join(map(str, value)) if isinstance(value, tuple) else value}"
        for key, value in given.items()
    )
    counts = (sum(by_task.values()) for by_task in (excluded.rows_by_task, excluded.faults_by_task))
    return [
        "; ".join(words),
        *(f"{n:,}" for n in counts),
        rule.reason,
        Code(rule.where().reference),
    ]
