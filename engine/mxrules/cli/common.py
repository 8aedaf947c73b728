"""What the commands share: options, exit statuses, messages and the progress bar."""

import sys
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import TYPE_CHECKING, Any

import click

from mxrules.problems import BadValue, Location, Problem, grouped

if TYPE_CHECKING:
    from mxrules.model.program import Program
    from mxrules.model.tables import TableSource
    from mxrules.report.document import Figure

CHECK_FAILED, BAD_INPUT = 1, 2
_MOST_PRINTED = 200

PATH = click.Path(path_type=Path)
programme_argument = click.argument("folder", metavar="DIR", type=PATH)
json_option = click.option("--json", "as_json", is_flag=True, help="Print JSON.")
strict_option = click.option("--strict", is_flag=True, help="Fail on any row that is in doubt.")
plot_option = click.option("--plot", type=PATH, metavar="FILE.svg", help="Write a plot.")
sheet_option = click.option("--sheet", help="The sheet of a workbook.")
encoding_option = click.option("--encoding", help="The encoding of a text file that isn't UTF-8.")
decimal_option = click.option(
    "--decimal", type=click.Choice(["point", "comma"]), help="The decimal mark, if it is in doubt."
)


class ProbabilityType(click.ParamType[float]):
    name = "probability"

    def convert(
        self, value: Any, param: click.Parameter | None, ctx: click.Context | None
    ) -> float:
        from mxrules.model.scalars import parse_open_probability

        try:
            return parse_open_probability(value)
        except BadValue as error:
            self.fail(f"it {error.message}: {error.hint}", param, ctx)


confidence_option = click.option(
    "--confidence", type=ProbabilityType(), help="One-sided. By default, the standard rules'."
)


def report_problems(
    problems: Sequence[Problem], prefix: str = "", most: int = _MOST_PRINTED
) -> None:
    for problem in problems[:most]:
        click.echo(f"{prefix}{problem}\n", err=True)
    if len(problems) > most:
        click.echo(f"... and {len(problems) - most:,} more.\n", err=True)


def report_doubts(program: "Program", *, strict: bool, most: int) -> None:
    """Print what is doubtful in the tables. Under `--strict`, a doubtful row ends the run."""
    report_problems([*_unlisted_rules(program), *program.notices], "notice: ", most)
    report_problems(grouped(program.doubts), "" if strict else "warning: ", most)
    if program.doubts:
        effect = "--strict fails the run" if strict else "the tasks they bear on can't be relaxed"
        click.echo(f"Some rows are in doubt: {effect}.", err=True)
        if strict:
            raise click.exceptions.Exit(BAD_INPUT)


def _unlisted_rules(program: "Program") -> Iterator[Problem]:
    """Said here and not in the dossier, which depends on its inputs alone."""
    for path in sorted(program.folder.glob("rules/*.y*ml")):
        if (name := f"rules/{path.name}") not in program.inputs:
            hint = "list it under `rulesets:` in program.yaml"
            yield Problem(Location(name), "this file is not in force", hint)


def require_proof(program: "Program") -> None:
    """End the run unless the rules in force are proved."""
    from mxrules.reviewing.rule_checks import flaws
    from mxrules.wording.figures import plural

    if found := flaws(program.rules.as_written):
        report_problems(found)
        click.echo(f"The rules are not proved: {plural(len(found), 'flaw')}.", err=True)
        raise click.exceptions.Exit(CHECK_FAILED)


def table_source(file: Path, **settings: str | None) -> "TableSource":
    from mxrules.model.tables import TableSource

    return TableSource.model_validate({"file": str(file), **settings})


def write_plot(figure: "Figure", path: Path) -> None:
    from mxrules.report.templating import environment, figure_svg

    if path.suffix.lower() != ".svg":
        raise click.BadParameter(
            "the plot is SVG, so its name must end in .svg", param_hint="--plot"
        )
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_bytes(figure_svg(figure, environment()).encode())


@contextmanager
def progress_bar() -> Iterator[Callable[[str, int, int], None]]:
    """A bar on a terminal, which clears itself. Elsewhere nothing is printed."""
    if not sys.stderr.isatty():
        yield lambda stage, done, total: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True) as bar:
        line = bar.add_task("Reading the programme", total=None)
        yield lambda stage, done, total: bar.update(
            line, description=stage, completed=done, total=total
        )
