from pathlib import Path

import click

from mxrules.cli.common import (
    CHECK_FAILED,
    programme_argument,
    progress_bar,
    report_doubts,
    report_problems,
    require_proof,
    strict_option,
)


@click.command()
@programme_argument
@strict_option
@click.option("--require-coverage", is_flag=True, help="Fail if a branch has no rule test.")
def check(folder: Path, strict: bool, require_coverage: bool) -> None:
    """Validate a programme, prove its logic and run its rule tests."""
    from mxrules.model.history import HISTORY_FILE
    from mxrules.problems import Location, Problem, printable
    from mxrules.reviewing.classification import classify
    from mxrules.reviewing.engine import review_program
    from mxrules.reviewing.loading import load_program, load_rule_tests
    from mxrules.reviewing.rule_checks import run_tests
    from mxrules.reviewing.systems.study import single_point_problems
    from mxrules.reviewing.verdicts import stale_problems
    from mxrules.revision.compare.earlier import committed_releases
    from mxrules.revision.dossier.provenance import lost_releases
    from mxrules.wording.figures import plural

    with progress_bar():
        program, cases = load_program(folder), load_rule_tests(folder)
        classify(program)
    report_doubts(program, strict=strict, most=10_000)
    click.echo(
        f"Read: {plural(len(program.tasks), 'task')}, {plural(len(program.inputs), 'file')}."
    )
    require_proof(program)
    logic = program.rules.logic
    click.echo(
        f"Proved: {plural(len(logic.graphs), 'graph')} with no gap, overlap, cycle or dead branch,"
        f" and {plural(len(logic.invariants_to_prove), 'invariant')}."
    )
    if logic.tables:
        click.echo(f"Proved: {plural(len(logic.tables), 'table')} with no hole or overlap.")
    run = run_tests(cases, program.rules.as_written)
    report_problems(run.failures)
    click.echo(
        f"Rule tests: {run.tests - len(run.failures)} of {run.tests} pass, and take"
        f" {run.branches - len(run.uncovered)} of {run.branches} branches."
    )
    for branch in run.uncovered:
        click.echo(printable(f"  no test takes `{branch.label}` at {branch.location.reference}"))
    failed = bool(run.failures or (require_coverage and run.uncovered))
    # Dispositions, failure conditions and edits can be judged only against a review.
    if program.dispositions or program.systems or program.history.revisions:
        with progress_bar() as progress:
            review = review_program(program, progress=progress)
        wrong, untended = single_point_problems(review.systems, program.rules)
        stale = stale_problems(review.stale)
        for edit in review.signoff.edits:
            said = f"{edit.subject}: {edit.kind} by hand since the last release"
            click.echo(printable(f"{said}, for the {edit.route} to approve."))
        report_problems(wrong)
        report_problems([*untended, *stale], "warning: ")
        failed |= bool(wrong or (strict and (untended or stale)))
    if lost := lost_releases(program.history, committed_releases(program.folder)):
        message = (
            f"git holds a release of revision {lost[-1].revision} that is gone from the record"
        )
        hint = "restore it from git; otherwise every role must sign the next dossier"
        report_problems([Problem(Location(HISTORY_FILE), message, hint)], "warning: ")
        failed |= strict
    if failed:
        raise click.exceptions.Exit(CHECK_FAILED)
