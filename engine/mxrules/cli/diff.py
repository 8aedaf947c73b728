from pathlib import Path

import click

from mxrules.cli.common import PATH, json_option


@click.command()
@click.argument("old")
@click.argument("new")
@click.option(
    "--in",
    "within",
    type=PATH,
    metavar="DIR",
    help="The programme that a revision means. By default the other argument's, or this folder's.",
)
@click.option("--markdown", is_flag=True, help="Print Markdown, for a pull request.")
@json_option
def diff(old: str, new: str, within: Path | None, markdown: bool, as_json: bool) -> None:
    """Show what changed between two folders or git revisions, and why."""
    from mxrules.problems import Problems
    from mxrules.report.formats.markdown import markdown_page
    from mxrules.report.formats.terminal import print_page
    from mxrules.report.pages.changes import changes_page
    from mxrules.report.templating import environment
    from mxrules.revision.compare.comparison import compare
    from mxrules.revision.compare.versions import programme_folder, review_version

    if markdown and as_json:
        raise click.UsageError("give --markdown or --json, not both")
    within = within or programme_folder(new) or programme_folder(old) or Path()
    problems = Problems()
    before, after = (problems.attempt(review_version, name, within) for name in (old, new))
    problems.raise_if_any()
    assert before is not None
    assert after is not None
    click.get_current_context().with_resource(after.review.program.branding.wording.in_force())
    comparison = compare(before.review, after.review, before.commit, after.commit)
    if as_json:
        click.echo(comparison.as_bytes().decode(), nl=False)
    elif markdown:
        for _, text in markdown_page(changes_page(comparison), None, [], environment()):
            click.echo(text.decode(), nl=False)
    else:
        print_page(changes_page(comparison))
