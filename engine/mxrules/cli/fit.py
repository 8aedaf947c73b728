from pathlib import Path
from typing import Any, Literal

import click

from mxrules.cli import common
from mxrules.cli.table_options import read_with_options, table_options


@click.command()
@click.argument("file", type=common.PATH)
@click.option(
    "--probability",
    type=common.ProbabilityType(),
    default="0.1",
    show_default=True,
    help="Give the age by which this share has failed.",
)
@click.option(
    "--method",
    type=click.Choice(["likelihood", "ranks", "benard"]),
    default="likelihood",
    show_default=True,
    help="Maximum likelihood, or rank regression with i/(n+1) or Bénard's positions.",
)
@click.option(
    "--bound",
    type=click.Choice(["matched", "likelihood-ratio", "wald"]),
    default="matched",
    show_default=True,
    help="Only the matched bound keeps to the standard rules' range of shapes.",
)
@common.confidence_option
@common.plot_option
@click.option(
    "--curve",
    type=click.Choice(["rate", "density"]),
    help="Plot the failure rate or the density, in place of the chance of failure.",
)
@table_options
@common.json_option
def fit(
    file: Path,
    probability: float,
    method: str,
    bound: str,
    confidence: float | None,
    plot: Path | None,
    curve: Literal["rate", "density"] | None,
    as_json: bool,
    **reading: Any,
) -> None:
    """Fit a Weibull curve to a life table: `lower, upper, [count], [entry]`, or `time`."""
    from mxrules.read.tables.lives import read_life_table
    from mxrules.report.formats.terminal import print_blocks
    from mxrules.report.json_values import to_json
    from mxrules.standalone.fit import fit_lives
    from mxrules.standalone.fit_report import fit_blocks, fit_figure, fit_result, slope_figure

    if curve and not plot:
        raise click.UsageError("--curve chooses what is plotted, so give --plot FILE.svg too")
    lives = read_with_options(read_life_table, file, **reading)
    fitted = fit_lives(lives, probability, method, bound, confidence)
    if plot:
        common.write_plot(slope_figure(fitted, curve) if curve else fit_figure(fitted), plot)
    if as_json:
        click.echo(to_json(fit_result(fitted)), nl=False)
    else:
        print_blocks(fit_blocks(fitted))
