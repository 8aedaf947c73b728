from pathlib import Path

import click

from mxrules.cli.common import (
    CHECK_FAILED,
    PATH,
    json_option,
    programme_argument,
    report_doubts,
    strict_option,
)

_DOUBTS_LISTED = 10


@click.command()
@programme_argument
@click.option("--out", type=PATH, metavar="OUT", help="Write the monthly report to this folder.")
@click.option("--format", "formats", metavar="LIST", help="With --out. [default: html,md,json]")
@json_option
@strict_option
def watch(folder: Path, out: Path | None, formats: str | None, as_json: bool, strict: bool) -> None:
    """Hold extensions, trials and ATA chapters against the latest records.

    Exit status 1 if an extension or a trial is in alert.
    """
    from mxrules.report.dossier import DEFAULT_FORMATS, check_formats
    from mxrules.report.formats.terminal import print_page
    from mxrules.report.json_values import to_json
    from mxrules.reviewing.loading import load_program
    from mxrules.watch.files import report_files
    from mxrules.watch.folder import check_folder, write_report
    from mxrules.watch.pages import terminal_page
    from mxrules.watch.results import watch_results
    from mxrules.watch.study import watch_program

    if formats is not None and out is None:
        raise click.UsageError("--format goes with --out")
    names = DEFAULT_FORMATS if formats is None else formats.split(",")
    wanted = [name.strip().lower() for name in names]
    if out:
        check_formats(wanted)
        check_folder(out)
    program = load_program(folder)
    report_doubts(program, strict=strict, most=_DOUBTS_LISTED)
    click.get_current_context().with_resource(program.branding.wording.in_force())
    found = watch_program(program)
    if out:
        write_report(out, report_files(found, wanted))
    if as_json:
        click.echo(to_json(watch_results(found)), nl=False)
    else:
        print_page(terminal_page(found))
    if out and not as_json:
        click.echo(f"\nReport: {out / 'index.html' if 'html' in wanted else out}")
    if found.alerts:
        raise click.exceptions.Exit(CHECK_FAILED)
