from datetime import date
from pathlib import Path

import click

from mxrules.cli import cycle
from mxrules.cli.common import PATH, report_problems
from mxrules.problems import printable


@click.command()
@cycle.dossier_argument
@click.option("--role", required=True, help="The role to sign for, such as board.")
@click.option("--key", type=PATH, required=True, metavar="KEY", help="Your SSH key.")
@click.option("--by", default="", metavar="NAME", help="Who signs. By default, the key's comment.")
@cycle.date_option
def approve(out: Path, role: str, key: Path, by: str, day: date) -> None:
    """Sign a dossier's manifest for a role, and write its approval sheet."""
    from mxrules.report.approval_sheet import sheet_files
    from mxrules.revision.dossier.inventory import SHEET_FILES
    from mxrules.revision.dossier.signing import approve_dossier

    with cycle.refusals("Nothing was signed."):
        signing = approve_dossier(out, role, key, printable(by), day, sheet_files)
    report_problems(signing.warnings, "warning: ")
    click.echo(f"Signed for {cycle.signed_by(signing.approval)}")
    if signing.replaced:
        click.echo(f"It replaces the approval for {cycle.signed_by(signing.replaced)}")
    missing = ", ".join(signing.missing_roles)
    click.echo(printable(f"Still to sign: {missing}.") if missing else "Every role has signed.")
    click.echo(f"Approval sheet: {out / SHEET_FILES[0]}")
