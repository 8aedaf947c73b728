from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING

import click

from mxrules.cli import common
from mxrules.problems import BadValue

if TYPE_CHECKING:
    from mxrules.reviewing.systems.study import ConditionStudy, RateTest
    from mxrules.standalone.system import Longest
    from mxrules.systems.analysis import SystemAnalysis
    from mxrules.systems.system import System


def _hours(ctx: click.Context, param: click.Parameter, value: str | None) -> float | None:
    from mxrules.model.scalars import parse_number

    if value is None:
        return None
    try:
        hours = parse_number(value.upper().removesuffix("FH"))
    except BadValue as error:
        raise click.BadParameter(f"it {error.message}: {error.hint}") from None
    if hours < 0:
        raise click.BadParameter("it can't be negative")
    return hours


@click.command()
@click.argument("files", metavar="FILE...", nargs=-1, required=True, type=common.PATH)
@click.option(
    "--hours", metavar="FH", callback=_hours, help="By default the mission, or else one flight."
)
@click.option("--top", metavar="NAME", help="Analyse this gate, group or component alone.")
@click.option(
    "--limit",
    type=click.IntRange(0, 100_000),
    default=20,
    show_default=True,
    help="How many sets of each kind to list, and components to rank. All sets are counted.",
)
@click.option(
    "--program",
    type=common.PATH,
    metavar="DIR",
    help="The programme that gives the tasks' fitted lives and intervals, and the limits.",
)
@common.plot_option
@click.option(
    "--export",
    type=common.PATH,
    metavar="FILE",
    help="Write the system as an Open-PSA tree (.xml) or as GraphML (.graphml).",
)
@common.json_option
def system(
    files: tuple[Path, ...],
    hours: float | None,
    top: str | None,
    limit: int,
    program: Path | None,
    plot: Path | None,
    export: Path | None,
    as_json: bool,
) -> None:
    """Solve a block diagram or a fault tree exactly: YAML, Open-PSA XML or GraphML.

    An Open-PSA model may be in several files.
    """
    from mxrules.reviewing.systems.analysis import analyse_blocks, curve_times
    from mxrules.systems.analysis import analyse

    model, conditions, rates, longest = _read(files, program)
    _check_top(model, top)
    if export:
        _export(model if hours is None else replace(model, mission=hours), top, export, files)
    times = curve_times(model) if plot else ()
    analysis = analyse(model, top=top, hours=hours, times=times, limit=limit)
    blocks = analyse_blocks(model, analysis, limit)
    if plot:
        _plot(analysis, plot)
    if as_json:
        import json

        from mxrules.report.formats.system_results import in_full, system_result

        result = system_result(model, analysis, blocks, conditions, in_full, rates)
        for each in result["conditions"]:
            task, most = longest.get(each["name"], (None, None))
            each["longest"] = task and {"task": task, "FH": in_full(most)}
        click.echo(json.dumps(result, indent=2, ensure_ascii=False, allow_nan=False))
    else:
        from mxrules.report.formats.terminal import print_page
        from mxrules.standalone.system_report import terminal_page

        print_page(terminal_page(model, analysis, blocks, conditions, longest, limit, rates))
    if model.fitted_tasks and not program:
        tasks = ", ".join(model.fitted_tasks[:5])
        click.echo(f"notice: give --program DIR for the lives fitted for {tasks}", err=True)


def _read(
    files: tuple[Path, ...], folder: Path | None
) -> "tuple[System, tuple[ConditionStudy, ...], tuple[RateTest, ...], Longest]":
    if folder:
        from mxrules.reviewing.loading import load_program
        from mxrules.standalone.system import study_within

        program = load_program(folder)
        common.require_proof(program)
        study = study_within(program, *files)
        return study.system, study.conditions, study.rate_tests, {}
    from mxrules.read.files import open_file
    from mxrules.read.systems.load import read_system

    model = read_system(*map(open_file, files))
    if not model.conditions:
        return model, (), (), {}
    from mxrules.reviewing.loading import load_rules
    from mxrules.standalone.system import study_alone

    study, longest = study_alone(model, load_rules())
    return model, study.conditions, (), longest


def _check_top(model: "System", top: str | None) -> None:
    from mxrules.problems import suggest

    if top is not None and top not in model.parts and top not in model.components:
        hint = suggest(top, [*model.parts, *model.components])
        message = f"there is no gate, group or component `{top}`: {hint}"
        raise click.BadParameter(message, param_hint="--top")


def _export(model: "System", top: str | None, path: Path, sources: tuple[Path, ...]) -> None:
    from mxrules.read.systems.graphml import write_graphml
    from mxrules.read.systems.open_psa_export import write_open_psa

    if path.suffix.lower() not in (".xml", ".graphml"):
        raise click.BadParameter("its name must end in .xml or .graphml", param_hint="--export")
    if path.exists() and any(map(path.samefile, sources)):
        raise click.BadParameter("it would replace the file being read", param_hint="--export")
    if path.suffix.lower() == ".xml":
        text = write_open_psa(model, top)
    else:
        text = write_graphml(replace(model, top=top or model.top))
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(text.encode())


def _plot(analysis: "SystemAnalysis", path: Path) -> None:
    from mxrules.report.plots.systems import reliability_figure
    from mxrules.reviewing.systems.analysis import curve_span

    if (span := curve_span(analysis.curve)) is None:
        why = analysis.not_computed.get("probability", "nothing in the system depends on time")
        raise click.BadParameter(f"there is no R(t) to draw, as {why}", param_hint="--plot")
    common.write_plot(reliability_figure(analysis.curve, span), path)
