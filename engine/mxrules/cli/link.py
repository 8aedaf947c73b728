from pathlib import Path
from typing import TYPE_CHECKING

import click

from mxrules.cli.common import (
    PATH,
    encoding_option,
    programme_argument,
    report_problems,
    table_source,
)
from mxrules.problems import InputError, Location, Problem, printable

if TYPE_CHECKING:
    from mxrules.report.link_sheet import OpenTask
    from mxrules.revision.release.linking import LinkTable

_USUAL_WORKBOOK = "links.xlsx"
_SHEET_ROWS = 1_000_000


@click.command()
@programme_argument
@click.option(
    "--out", type=PATH, metavar="FILE.xlsx", help="The workbook. [default: DIR/links.xlsx]"
)
@click.option("--read", "filled", type=PATH, metavar="FILE", help="Take a filled workbook in.")
@click.option(
    "--most",
    type=click.IntRange(1, _SHEET_ROWS),
    default=20_000,
    show_default=True,
    help="The most rows to write.",
)
@encoding_option
def link(
    folder: Path, out: Path | None, filled: Path | None, most: int, encoding: str | None
) -> None:
    """Write a workbook of defects for the committee to link to tasks, or read it back."""
    from mxrules.read.files import open_file
    from mxrules.read.program import programme_root
    from mxrules.report.link_sheet import link_workbook, open_tasks
    from mxrules.reviewing.engine import review_program
    from mxrules.reviewing.loading import load_program
    from mxrules.revision.disk import replace_file
    from mxrules.revision.release.linking import LinkTable, decisions_in
    from mxrules.wording.figures import plural

    if out and out.suffix.lower() != ".xlsx":
        raise click.BadParameter(
            "it is a workbook, so its name must end in .xlsx", param_hint="--out"
        )
    root = programme_root(folder)
    table = LinkTable(root)
    if filled:
        decided = decisions_in(open_file(filled), table_source(filled, encoding=encoding))
        _start(table)
        click.echo(
            printable(f"Took {plural(table.take(decided), 'new decision')} into {table.name}.")
        )
    elif table.declared:
        _start(table)
    program = load_program(root)
    if not table.declared and program.records and program.records.undecided:
        _start(table)
        program = load_program(root)
    assert program.records is not None
    name = Path(table.name).name
    report_problems([p for p in program.notices if name in p.location.file], "notice: ")
    if not program.records.undecided:
        click.echo("No candidate is left undecided.")
        return
    review = review_program(program, [program.task_by_key[k].id for k in program.records.undecided])
    tasks = open_tasks(review)
    click.echo(_left(tasks))
    if out or not filled:
        out = out or root / _USUAL_WORKBOOK
        _refuse_to_lose(out, table)
        content, rows = link_workbook(review, tasks, most)
        replace_file(out, content)
        click.echo(printable(f"Wrote {plural(rows, 'row')} to {out}. Fill in `related`, then run:"))
        click.echo(printable(f"  mxrules link {folder} --read {out}"))


def _start(table: "LinkTable") -> None:
    if not (table.declared and table.is_there):
        named = "" if table.declared else ", and named it in program.yaml"
        table.start()
        click.echo(printable(f"Started {table.name}{named}."))


def _left(tasks: "list[OpenTask]") -> str:
    from mxrules.report.link_sheet import Weight
    from mxrules.wording.figures import plural

    weighty = [each for each in tasks if each.weight is not Weight.NOTHING]
    every, deciding = (sum(each.count for each in some) for some in (tasks, weighty))
    return (
        f"Left undecided: {plural(every, 'candidate')} of {plural(len(tasks), 'task')}. "
        f"Deciding a recommendation: {deciding:,}, of {plural(len(weighty), 'task')}."
    )


def _refuse_to_lose(out: Path, table: "LinkTable") -> None:
    """A workbook is replaced only if it is one of links, and all that it says has been read."""
    from mxrules.read.files import open_file
    from mxrules.revision.release.linking import decisions_in

    if not out.exists():
        return
    place = Location(str(out))
    try:
        decided = decisions_in(open_file(out), table_source(out))
    except InputError:
        message = "this file is there already, and can't be read as a workbook of links"
        raise InputError(Problem(place, message, "name another with --out")) from None
    if table.not_yet_in(decided).height:
        hint = f"take them in with --read {out}, or name another file with --out"
        raise InputError(Problem(place, "this workbook has decisions that would be lost", hint))
