from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mxrules.cli import cycle
from mxrules.cli.common import PATH, programme_argument, require_proof
from mxrules.problems import NOWHERE, Problem, printable

if TYPE_CHECKING:
    from mxrules.revision.release.releasing import Release


@click.command()
@programme_argument
@cycle.dossier_argument
@click.option("--signers", type=PATH, required=True, metavar="FILE", help=cycle.SIGNERS_HELP)
@click.option("--dry-run", is_flag=True, help="Check everything, and write nothing.")
@click.option("--revision", "following", metavar="NEXT", help="The name of the next revision.")
@click.option(
    "--effective", type=cycle.DateType(), help="When the changes take effect. By default, as_of."
)
def release(
    folder: Path,
    out: Path,
    signers: Path,
    dry_run: bool,
    following: str | None,
    effective: date | None,
) -> None:
    """Write an approved dossier's decisions into the task list, and start the next revision."""
    from mxrules.revision.compare.versions import programme_folder
    from mxrules.revision.disk import locked
    from mxrules.revision.release.journal import roll_back, write_together

    root = programme_folder(folder) or folder
    with locked(root, folder), cycle.refusals("Nothing was released."):
        if not dry_run and roll_back(root):
            click.echo("An earlier release was cut short. Its files have been put back.")
        planned = _plan(root, out, signers, following, effective)
        if not dry_run:
            write_together(root, planned.files)
    _print(planned, dry_run=dry_run)


def _plan(
    root: Path, out: Path, signers: Path, following: str | None, effective: date | None
) -> "Release":
    from mxrules.revision.dossier.verification import Refused
    from mxrules.revision.release.releasing import plan_release

    verification, review = cycle.verified(out, str(root), signers)
    manifest, faults = verification.manifest, verification.requiring_approval().faults
    if review is None or manifest is None:
        raise Refused(*faults)
    if any(each.manifest == manifest.digest for each in review.program.history.revisions):
        message = f"this dossier has already been released, as revision {manifest.revision}"
        raise Refused(Problem(NOWHERE, message))
    for note in verification.notes:
        click.echo(printable(note))
    if faults:
        raise Refused(*faults)
    require_proof(review.program)
    return plan_release(review, verification.approvals, following, effective)


def _print(planned: "Release", *, dry_run: bool) -> None:
    from mxrules.wording.figures import plural

    record = planned.record
    for check in record.checks:
        click.echo(printable(f"The {check.name} check: {check.before} → {check.after}"))
    for edit in record.edits:
        click.echo(printable(f"{edit.task}: edited by hand ({', '.join(edit.keys)})"))
    for change in record.changes:
        before, after = (
            " at ".join(map(str, filter(None, side))) or "no task"
            for side in ((change.type_before, change.before), (change.type_after, change.after))
        )
        click.echo(printable(f"{change.task}: {change.action}, {before} → {after}"))
    for trial in record.trials:
        begins = f"trial of {trial.interval} on {', '.join(trial.aircraft)}"
        click.echo(printable(f"{trial.task}: {begins if trial.aircraft else 'the trial ends'}"))
    wrote, released = ("Would write", "Would release") if dry_run else ("Wrote", "Released")
    click.echo(printable(f"{wrote} {', '.join(sorted(planned.files))}."))
    count = len(record.checks) + len(record.edits) + len(record.changes) + len(record.trials)
    summary = f"{released} revision {record.revision}, with {plural(count, 'change')}."
    click.echo(printable(f"{summary} The next is revision {planned.next_revision}."))
