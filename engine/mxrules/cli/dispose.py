import math
from datetime import date
from pathlib import Path

import click

from mxrules.cli.common import programme_argument
from mxrules.cli.cycle import date_option
from mxrules.problems import printable

_AS_PROPOSED = "proposed"


@click.command()
@programme_argument
@click.argument("task")
@click.option("--accept", is_flag=True, help="Follow the recommendation.")
@click.option("--reject", is_flag=True, help="Leave the task as it is.")
@click.option("--defer", is_flag=True, help="Leave it as it is until a later revision.")
@click.option("--set", "interval", metavar="INTERVAL", help="Choose another interval.")
@click.option("--type", "new_type", help="With --set: take up the recommended type too.")
@click.option(
    "--trial",
    metavar="[INTERVAL]",
    is_flag=False,
    flag_value=_AS_PROPOSED,
    help="Try a longer interval on a few aircraft; by default, the one that is proposed.",
)
@click.option("--aircraft", multiple=True, metavar="TAILS", help="With --trial. Repeatable.")
@click.option("--accomplishments", type=click.IntRange(1, 100_000), help="With --trial: how many.")
@click.option("--end-trial", is_flag=True, help="End the task's trial, and leave it as it is.")
@click.option("--rationale", required=True, metavar="TEXT", help="Why.")
@click.option("--by", required=True, multiple=True, metavar="NAME", help="Who decided. Repeatable.")
@click.option("--justification", metavar="TEXT", help="The case for going past the recommendation.")
@date_option
def dispose(
    folder: Path,
    task: str,
    interval: str | None,
    new_type: str | None,
    trial: str | None,
    aircraft: tuple[str, ...],
    accomplishments: int | None,
    rationale: str,
    by: tuple[str, ...],
    justification: str | None,
    day: date,
    **flags: bool,
) -> None:
    """Record the committee's decision on a task's recommendation."""
    from mxrules.report import answer as wording
    from mxrules.reviewing.trials.declaring import declared_plan
    from mxrules.revision.release.disposing import dispose_task

    flags |= {"set": interval is not None, "trial": trial is not None}
    chosen = [name for name, given in flags.items() if given]
    if len(chosen) != 1:
        raise click.UsageError(
            "give one of --accept, --reject, --defer and --set INTERVAL, or --trial or --end-trial"
        )
    tails = [tail.strip() for listed in aircraft for tail in listed.split(",")]
    entry: dict[str, str | list[str] | None] = {
        "decision": chosen[0],
        "interval": interval if trial in (None, _AS_PROPOSED) else trial,
        "aircraft": tails or None,
        "accomplishments": str(accomplishments) if accomplishments else None,
        "type": new_type,
        "rationale": rationale,
        "justification": justification,
        "date": str(day),
        "by": list(by),
    }
    disposed = dispose_task(folder, task, {k: v for k, v in entry.items() if v is not None})
    click.echo(printable(f"{disposed.task.id}: {wording.headline(disposed)}"))
    click.echo(wording.verdict_sentence(disposed))
    if plan := declared_plan(disposed, disposed.ladder.rounding.rules):
        on = ", ".join(each.tail for each in plan.aircraft)
        click.echo(printable(f"The trial: {plan.accomplishments:,} accomplishments, on {on}."))
        if math.isfinite(plan.years):
            click.echo(f"It will take about {plan.years:.1f} years.")
