import gc
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import click

from mxrules.cli.common import (
    PATH,
    programme_argument,
    progress_bar,
    report_doubts,
    report_problems,
    require_proof,
    strict_option,
)

_TASKS_LISTED, _DOUBTS_LISTED = 12, 10


@contextmanager
def _collecting_no_garbage() -> Iterator[None]:
    """Nearly all that a build makes lives until its end."""
    gc.disable()
    try:
        yield
    finally:
        gc.freeze()  # and back, which ages it all, so that it isn't searched at once
        gc.unfreeze()
        gc.enable()


@click.command()
@programme_argument
@click.option("--out", type=PATH, required=True, metavar="OUT", help="The dossier's folder.")
@click.option("--format", "formats", default="html,md,json", show_default=True, metavar="LIST")
@click.option("--task", "tasks", multiple=True, metavar="ID", help="Only this task. Repeatable.")
@click.option(
    "--ata", "chapters", multiple=True, metavar="NN", help="Only this chapter. Repeatable."
)
@click.option("--since", metavar="REV", help="Highlight what changed since a revision or folder.")
@click.option("--full-pdf", is_flag=True, help="Give every task its pages in the PDF, unabridged.")
@strict_option
def build(
    folder: Path,
    out: Path,
    formats: str,
    tasks: tuple[str, ...],
    chapters: tuple[str, ...],
    since: str | None,
    full_pdf: bool,
    strict: bool,
) -> None:
    """Review a programme and write its dossier."""
    from mxrules.problems import printable
    from mxrules.report.answer import answer, verdict_sentence
    from mxrules.report.dossier import check_formats
    from mxrules.report.rebuilding import files_with_changes
    from mxrules.reviewing.engine import review_program
    from mxrules.reviewing.loading import load_program
    from mxrules.reviewing.signoff import undecided_problems
    from mxrules.reviewing.verdicts import stale_problems
    from mxrules.revision.compare.comparison import compare
    from mxrules.revision.compare.versions import review_version
    from mxrules.revision.dossier.folder import check_replaceable, write_dossier
    from mxrules.wording.figures import plural
    from mxrules.wording.phrases import say

    wanted = [name.strip().lower() for name in formats.split(",")]
    check_formats(wanted, full_pdf=full_pdf)
    check_replaceable(out)
    click.get_current_context().with_resource(_collecting_no_garbage())
    with progress_bar():
        program = load_program(folder)
    report_doubts(program, strict=strict, most=_DOUBTS_LISTED)
    require_proof(program)
    click.get_current_context().with_resource(program.branding.wording.in_force())
    with progress_bar() as progress:
        ata = [name.strip() for listed in chapters for name in listed.split(",")]
        review = review_program(program, tasks, ata, progress)
        comparison = None
        if since is not None:
            progress("Comparing with the earlier revision", 0, 1)
            earlier = review_version(since, program.folder)
            whole = review_program(program) if review.part else review
            comparison = compare(earlier.review, whole, earlier.commit)
        files = files_with_changes(review, wanted, comparison, progress, full_pdf=full_pdf)
        write_dossier(out, review, files)
    report_problems(stale_problems(review.stale), "warning: ", _DOUBTS_LISTED)
    report_problems(undecided_problems(review.signoff.undecided), "warning: ", _DOUBTS_LISTED)
    if len(review.tasks) <= _TASKS_LISTED:
        for each in review.tasks:
            click.echo(
                printable(f"{each.task.id}: {answer(each)} {verdict_sentence(each)}".strip())
            )
            for caution in each.cautions:
                click.echo(printable(f"  {say('task.caution')}: {caution}"))
    counts = ", ".join(f"{count:,} {action}" for action, count in review.actions.items())
    click.echo(f"{plural(len(review.tasks), 'task')}: {counts}.")
    if deviations := len(program.rules.deviations):
        click.echo(f"{plural(deviations, 'deviation')} from the standard rules.")
    if volumes := len(list(out.glob("dossier-*.pdf"))):
        click.echo(f"The PDF is in {volumes} volumes.")
    click.echo(f"Dossier: {out / 'index.html' if 'html' in wanted else out}")
