import json
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mxrules.cli import cycle
from mxrules.cli.common import CHECK_FAILED, PATH, json_option, report_problems
from mxrules.problems import printable

if TYPE_CHECKING:
    from mxrules.revision.dossier.verification import Verification


@click.command()
@cycle.dossier_argument
@click.argument("version", metavar="[DIR|REV]", required=False)
@click.option("--signers", type=PATH, metavar="FILE", help=cycle.SIGNERS_HELP)
@click.option("--require-approval", is_flag=True, help="Fail unless every role needed has signed.")
@json_option
def verify(
    out: Path, version: str | None, signers: Path | None, require_approval: bool, as_json: bool
) -> None:
    """Check a dossier's files and signatures and, given a folder or a git revision, its results."""
    verification, _ = cycle.verified(out, version, signers, from_git=True)
    if require_approval:
        verification = verification.requiring_approval()
    if as_json:
        click.echo(json.dumps(verification.as_json(), indent=1))
    else:
        _print(verification)
    if verification.faults:
        raise click.exceptions.Exit(CHECK_FAILED)


def _print(verification: "Verification") -> None:
    from mxrules.wording.figures import plural

    manifest, trusted = verification.manifest, verification.trusted
    report_problems(verification.faults)
    for each in verification.approvals:
        trust = (
            "not checked" if trusted is None else "trusted" if each in trusted else "NOT trusted"
        )
        click.echo(f"Signed for {cycle.signed_by(each)} ({trust})")
    for note in verification.notes:
        click.echo(printable(note))
    if verification.unsupported:
        click.echo("Today's rules would not support these changes:")
        click.echo("\n".join(printable(f"  {change}") for change in verification.unsupported))
    if verification.faults or manifest is None:
        click.echo(f"Not verified: {plural(len(verification.faults), 'fault')}.")
        return
    click.echo(printable(f"{manifest.name}, revision {manifest.revision}: {manifest.digest}"))
    click.echo(f"Intact: {plural(len(manifest.outputs), 'file')}, as the manifest lists them.")
    if verification.recomputed:
        click.echo(
            f"The programme gives the same results: {plural(len(manifest.results), 'task')}."
        )
    if verification.approved:
        click.echo("Approved: every role needed has signed with a trusted key.")
    elif missing := verification.missing_roles:
        click.echo(printable(f"Not approved. Still to sign: {', '.join(missing)}."))
    elif verification.wanting and trusted is not None:
        click.echo("Every role that it names has signed with a trusted key.")
