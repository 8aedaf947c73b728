from datetime import date
from pathlib import Path

import click

from mxrules.cli import common
from mxrules.problems import Problem, printable

_MOST_NEEDS = 12


class _TakesSeveralRecords(click.Command):
    """`--records A B` stands for `--records A --records B`, so that a shell's `*.xlsx` works."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        spelled, listing = [], False
        for before, arg in zip(["", *args], args, strict=False):
            listing = not arg.startswith("-") and (listing or before == "--records")
            spelled += ["--records", arg] if listing and before != "--records" else [arg]
        return super().parse_args(ctx, spelled)


@click.command(cls=_TakesSeveralRecords)
@common.programme_argument
@click.option("--example", metavar="NAME", help="Start from a shipped example.")
@click.option("--tasks", type=common.PATH, metavar="FILE", help="Start from your task list.")
@click.option(
    "--records",
    type=common.PATH,
    multiple=True,
    metavar="FILE...",
    help="Your exports of aircraft, cards, findings, defects and storage, in any order.",
)
@click.option("--sheet", help="The sheet of the task list.")
@click.option("--encoding", help="The encoding of the text files that aren't UTF-8.")
def init(
    folder: Path,
    example: str | None,
    tasks: Path | None,
    records: tuple[Path, ...],
    sheet: str | None,
    encoding: str | None,
) -> None:
    """Start a programme in a folder."""
    from mxrules.revision.compare.git_tree import folder_in_repository
    from mxrules.standalone import starter

    if example and (tasks or records):
        raise click.UsageError("give --example or --tasks, not both")
    if records and not tasks:
        raise click.UsageError("--records needs the task list too: give --tasks FILE")
    fill = None
    if tasks:
        from mxrules.standalone.exports import Exports

        fill = Exports(tasks, records, sheet, encoding).placed_in
    name = folder.resolve().name or "Programme"
    made = (
        starter.Starter(starter.example_files(example))
        if example
        else starter.starter(name, date.today(), fill)
    )
    for kept in starter.write_programme(folder, made.files):
        click.echo(f"Kept your own {kept}.")
    if folder_in_repository(folder):
        click.echo(f"To have GitHub run it, move {starter.WORKFLOW} to the top of the repository.")
    for file, table in made.read_as:
        click.echo(printable(f"Took {file} for the {table}."))
    click.echo(f"Started a programme in {folder}. Next:")
    click.echo(f"  mxrules check {folder}")
    click.echo(f"  mxrules build {folder} --out dossier")
    if tasks:
        from mxrules.standalone.needs import needs_of

        _print_needs([*made.needs, *needs_of(folder, made.coded)], made.assumed, folder)


def _print_needs(needs: list[Problem], assumed: list[Problem], folder: Path) -> None:
    if needs or assumed:
        click.echo(
            f"\nIt needs this from you, in {folder / 'program.yaml'} or the files beside it:"
        )
    for number, need in enumerate([*needs[:_MOST_NEEDS], *assumed], 1):
        click.echo(f"\n{number}. {need}".replace("\n  ", "\n   "))
    if len(needs) > _MOST_NEEDS:
        click.echo(f"\n... and {len(needs) - _MOST_NEEDS:,} more, which `mxrules check` lists.")
