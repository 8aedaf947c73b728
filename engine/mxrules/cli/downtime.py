from pathlib import Path
from typing import TYPE_CHECKING

import click

from mxrules.cli import common
from mxrules.problems import BadValue

if TYPE_CHECKING:
    from mxrules.model.sweeps import Sweep
    from mxrules.model.visit import VisitFile


@click.command()
@click.argument("file", type=common.PATH)
@click.option("--allot", metavar="HOURS", help="The time allotted. By default, the file's.")
@click.option(
    "--target", type=common.ProbabilityType(), help="Give the time needed for this detection."
)
@click.option(
    "--sweep",
    "sweeps",
    metavar="PARAMETER=VALUES",
    multiple=True,
    help="Try other values, as in search.mean=0.1,0.3,0.5, in place of the file's sweeps.",
)
@click.option("--seed", type=click.IntRange(min=0), help="By default, the file's.")
@common.plot_option
@common.json_option
def downtime(
    file: Path,
    allot: str | None,
    target: float | None,
    sweeps: tuple[str, ...],
    seed: int | None,
    plot: Path | None,
    as_json: bool,
) -> None:
    """Simulate a maintenance visit: how long each scheme takes, and what it finds in time."""
    from mxrules.read.files import open_file
    from mxrules.read.visits import read_visit
    from mxrules.report.formats.terminal import print_page
    from mxrules.report.json_values import to_json
    from mxrules.report.pages.visits import detection_figure, visit_page, visit_result
    from mxrules.reviewing.loading import load_rules
    from mxrules.reviewing.visits import study_visit

    visit = read_visit(open_file(file))
    study = study_visit(
        visit,
        load_rules().number("visits.least_detection"),
        None if allot is None else _hours(allot),
        target=target,
        seed=seed,
        sweeps=[_sweep(visit, written) for written in sweeps] or None,
    )
    if plot:
        common.write_plot(detection_figure(study), plot)
    if as_json:
        click.echo(to_json(visit_result(study)), nl=False)
    else:
        print_page(visit_page(study))


def _hours(written: str) -> float:
    from mxrules.model.visit import parse_hours

    try:
        return parse_hours(written)
    except BadValue as error:
        message = f"it {error.message}: {error.hint}"
        raise click.BadParameter(message, param_hint="--allot") from None


def _sweep(visit: "VisitFile", written: str) -> "Sweep":
    from mxrules.model.sweeps import parse_sweep

    name, _, values = written.rpartition("=")
    if not name:
        raise click.BadParameter("write it like search.mean=0.1,0.3,0.5", param_hint="--sweep")
    try:
        return parse_sweep(visit, name.strip(), values.split(","))
    except BadValue as error:
        message = f"`{name}` {error.message}: {error.hint}"
        raise click.BadParameter(message, param_hint="--sweep") from None
