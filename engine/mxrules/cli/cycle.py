"""What the commands of the revision cycle share."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mxrules.cli.common import CHECK_FAILED, PATH, report_problems
from mxrules.problems import BadValue, printable

if TYPE_CHECKING:
    from mxrules.reviewing.result import Review
    from mxrules.revision.dossier.approvals import Approval
    from mxrules.revision.dossier.verification import Verification

dossier_argument = click.argument("out", type=PATH)
SIGNERS_HELP = "Your allowed_signers file: a role and a public key on each line."


class DateType(click.ParamType[date]):
    name = "date"

    def convert(self, value: Any, param: click.Parameter | None, ctx: click.Context | None) -> date:
        from mxrules.model.scalars import parse_date

        try:
            return parse_date(value)
        except BadValue as error:
            self.fail(f"it {error.message}: {error.hint}", param, ctx)


date_option = click.option(
    "--date", "day", type=DateType(), default=date.today, help="By default, today's."
)


@contextmanager
def refusals(outcome: str) -> Iterator[None]:
    """End the run as a failed check where a dossier is refused."""
    from mxrules.revision.dossier.verification import Refused

    try:
        yield
    except Refused as error:
        report_problems(error.problems)
        click.echo(outcome, err=True)
        raise click.exceptions.Exit(CHECK_FAILED) from None


def verified(
    out: Path, version: str | None, signers: Path | None, *, from_git: bool = False
) -> tuple["Verification", "Review | None"]:
    """A dossier's verification, with the programme's review where one is given."""
    from mxrules.report.approval_sheet import sheet_files
    from mxrules.revision.dossier.verification import open_dossier, verify_dossier

    dossier = open_dossier(out)
    verification = verify_dossier(dossier, signers, sheet_files)
    if version is None or verification.manifest is None:
        return verification, None
    from mxrules.report.rebuilding import files_again
    from mxrules.revision.compare.against import against_programme

    return against_programme(
        verification, dossier, version, signers, files_again, from_git=from_git
    )


def signed_by(approval: "Approval") -> str:
    said = approval.statement
    return printable(f"{said.role}: {said.by}, {said.date}, key {approval.key}")
