import click

from mxrules.cli import common


def _sizes(ctx: click.Context, param: click.Parameter, value: str | None) -> list[int] | None:
    try:
        return None if value is None else [int(size) for size in value.split(",")]
    except ValueError:
        raise click.BadParameter("write whole numbers, like 15,25,40") from None


@click.command()
@click.option("--beta", type=float, required=True, help="The true shape.")
@click.option("--eta", type=float, required=True, help="The true scale, in any unit.")
@click.option("--lives", type=int, metavar="N", help="Print one sample, as a life table.")
@click.option(
    "--sizes", metavar="N,N,...", callback=_sizes, help="Study the fits of samples of these sizes."
)
@click.option("--runs", type=int, default=1000, show_default=True, help="Samples of each size.")
@click.option(
    "--probability",
    type=common.ProbabilityType(),
    default="10%",
    show_default=True,
    help="The share failed whose age is studied.",
)
@click.option("--seed", type=int, default=1, show_default=True)
@common.json_option
def simulate(
    beta: float,
    eta: float,
    lives: int | None,
    sizes: list[int] | None,
    runs: int,
    probability: float,
    seed: int,
    as_json: bool,
) -> None:
    """Draw lives from a Weibull curve, or study how many a fit needs."""
    from mxrules.report.formats.terminal import print_page
    from mxrules.report.json_values import to_json
    from mxrules.standalone import simulation_report as report
    from mxrules.stats.simulated_lives import simulate_lives, study_sample_sizes
    from mxrules.stats.weibull import Weibull

    if (lives is None) == (sizes is None):
        raise click.UsageError("give either --lives for one sample, or --sizes for a study")
    curve = Weibull(beta, eta)
    try:
        if sizes is None:
            drawn = simulate_lives(curve, lives or 0, seed=seed).tolist()
        else:
            study = study_sample_sizes(curve, sizes, runs=runs, probability=probability, seed=seed)
    except ValueError as error:
        raise click.UsageError(str(error)) from None
    if sizes is None and as_json:
        click.echo(to_json(report.lives_result(curve, seed, drawn)), nl=False)
    elif sizes is None:
        click.echo(report.life_table(drawn), nl=False)
    elif as_json:
        click.echo(to_json(report.study_result(curve, seed, probability, study)), nl=False)
    else:
        print_page(report.study_page(seed, probability, study))
