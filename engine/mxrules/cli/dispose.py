from datetime import date
from pathlib import Path

import click

from mxrules.cli.common import programme_argument
from mxrules.cli.cycle import date_option
from mxrules.problems import printable


@click.command()
@programme_argument
@click.argument("task")
@click.option("--accept", is_flag=True, help="Follow the recommendation.")
@click.option("--reject", is_flag=True, help="Leave the task as it is.")
@click.option("--defer", is_flag=True, help="Leave it as it is until a later revision.")
@click.option("--set", "interval", metavar="INTERVAL", help="Choose another interval.")
@click.option("--type", "new_type", help="With --set: take up the recommended type too.")
@click.option("--rationale", required=True, metavar="TEXT", help="Why.")
@click.option("--by", required=True, multiple=True, metavar="NAME", help="Who decided. Repeatable.")
@click.option("--justification", metavar="TEXT", help="The case for going past the recommendation.")
@date_option
def dispose(
    folder: Path,
    task: str,
    interval: str | None,
    new_type: str | None,
    rationale: str,
    by: tuple[str, ...],
    justification: str | None,
    day: date,
    **flags: bool,
) -> None:
    """Record the committee's decision on a task's recommendation."""
    from mxrules.report import answer as wording
    from mxrules.revision.release.disposing import dispose_task

    chosen = [name for name, given in (flags | {"set": interval is not None}).items() if given]
    if len(chosen) != 1:
        raise click.UsageError("give one of --accept, --reject, --defer and --set INTERVAL")
    entry: dict[str, str | list[str] | None] = {
        "decision": chosen[0],
        "interval": interval,
        "type": new_type,
        "rationale": rationale,
        "justification": justification,
        "date": str(day),
        "by": list(by),
    }
    disposed = dispose_task(folder, task, {k: v for k, v in entry.items() if v is not None})
    click.echo(printable(f"{disposed.task.id}: {wording.headline(disposed)}"))
    click.echo(wording.verdict_sentence(disposed))
