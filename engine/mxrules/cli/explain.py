from dataclasses import replace
from pathlib import Path

import click

from mxrules.cli.common import json_option, programme_argument, progress_bar, require_proof


@click.command()
@programme_argument
@click.argument("task")
@json_option
def explain(folder: Path, task: str, as_json: bool) -> None:
    """Show one task's recommendation and the reasoning behind it."""
    from mxrules.report.formats.results import task_result
    from mxrules.report.formats.terminal import print_page
    from mxrules.report.json_values import to_json
    from mxrules.report.pages.task import task_page
    from mxrules.reviewing.engine import review_program
    from mxrules.reviewing.loading import load_program

    with progress_bar() as progress:
        program = load_program(folder)
        review = review_program(program, [task], progress=progress)
    require_proof(program)
    with program.branding.wording.in_force():
        if as_json:
            click.echo(to_json(task_result(review.task(task), review)), nl=False)
            return
        page = task_page(review.task(task), review)
        print_page(replace(page, simulated=page.simulated or program.file.simulated))
