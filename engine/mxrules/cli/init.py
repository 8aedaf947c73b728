from datetime import date
from pathlib import Path

import click

from mxrules.cli import common


@click.command()
@common.programme_argument
@click.option("--example", metavar="NAME", help="Start from a shipped example.")
@click.option(
    "--tasks", type=common.PATH, metavar="FILE", help="Start from a CSV or XLSX task list."
)
@common.sheet_option
@common.encoding_option
def init(folder: Path, example: str | None, tasks: Path | None, **reading: str | None) -> None:
    """Start a programme in a folder."""
    from mxrules.revision.compare.git_tree import folder_in_repository
    from mxrules.standalone.starter import WORKFLOW, example_files, starter_files, write_programme

    if example and tasks:
        raise click.UsageError("give --example or --tasks, not both")
    if example:
        files = example_files(example)
    else:
        settings = {key: value for key, value in reading.items() if value}
        files = starter_files(folder.resolve().name or "Programme", date.today(), tasks, settings)
    for name in write_programme(folder, files):
        click.echo(f"Kept your own {name}.")
    if folder_in_repository(folder):
        click.echo(f"To have GitHub run it, move {WORKFLOW} to the top of the repository.")
    click.echo(f"Started a programme in {folder}. Next:")
    click.echo(f"  mxrules check {folder}")
    click.echo(f"  mxrules build {folder} --out dossier")
