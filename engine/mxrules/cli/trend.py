from pathlib import Path
from typing import Any

import click

from mxrules.cli import common
from mxrules.cli.table_options import read_with_options, table_options


@click.command()
@click.argument("file", type=common.PATH)
@click.option("--task", metavar="ID", help="FILE is a programme: fit this task's major faults.")
@common.confidence_option
@common.plot_option
@table_options
@common.json_option
def trend(
    file: Path,
    task: str | None,
    confidence: float | None,
    plot: Path | None,
    as_json: bool,
    **reading: Any,
) -> None:
    """Fit a power-law process to recurrent failures: `unit, time, event, [count]`."""
    from mxrules.read.tables.recurrent import read_recurrent_table
    from mxrules.report.formats.terminal import print_blocks
    from mxrules.report.json_values import to_json
    from mxrules.reviewing.loading import load_program
    from mxrules.standalone.fit import fit_task_trend, fit_trend
    from mxrules.standalone.fit_report import trend_blocks, trend_figure, trend_result

    if task:
        fitted = fit_task_trend(load_program(file), task, confidence)
    elif file.is_dir():
        raise click.UsageError("for a programme's folder, name a task with --task")
    else:
        table = read_with_options(read_recurrent_table, file, **reading)
        fitted = fit_trend(table, confidence)
    if plot:
        common.write_plot(trend_figure(fitted), plot)
    if as_json:
        click.echo(to_json(trend_result(fitted)), nl=False)
    else:
        print_blocks(trend_blocks(fitted))
