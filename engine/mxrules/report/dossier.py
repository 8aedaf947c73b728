"""Writes a review's dossier in the formats asked for."""

from collections.abc import Collection, Iterator
from pathlib import Path

from mxrules.problems import NOWHERE, InputError, Problem, suggest
from mxrules.report.contents import Contents, life_tables
from mxrules.report.document import Page
from mxrules.report.formats.html import html_assets, html_page
from mxrules.report.formats.markdown import markdown_page
from mxrules.report.formats.results import results, to_json
from mxrules.report.templating import environment, figure_svg
from mxrules.review.engine import Progress, Review, quietly
from mxrules.revision.dossier_folder import write_dossier

FORMATS = ("html", "md", "json")
DEFAULT_FORMATS = ("html", "md", "json")

_PAGE_WRITERS = {"html": html_page, "md": markdown_page}


def render_dossier(
    review: Review,
    out: Path,
    formats: Collection[str] = DEFAULT_FORMATS,
    progress: Progress = quietly,
    highlights: Page | None = None,
) -> None:
    """The folder is replaced whole or not at all, and only if it is empty or an earlier dossier."""
    check_formats(formats)
    write_dossier(out, review, dossier_files(review, formats, progress, highlights))


def check_formats(formats: Collection[str]) -> None:
    for name in formats or [""]:
        if name not in FORMATS:
            raise InputError(
                Problem(NOWHERE, f"there is no format `{name}`", suggest(name, FORMATS))
            )


def dossier_files(
    review: Review,
    formats: Collection[str],
    progress: Progress = quietly,
    highlights: Page | None = None,
) -> Iterator[tuple[str, bytes]]:
    """Each file's path and content."""
    if "json" in formats:
        yield "results.json", to_json(results(review)).encode()
    if writers := [write for name, write in _PAGE_WRITERS.items() if name in formats]:
        contents, templates = Contents(review, highlights), environment()
        if "html" in formats:
            yield from ((name, text.encode()) for name, text in html_assets(templates))
        for done, page in enumerate(contents, 1):
            svgs = [figure_svg(figure, templates) for figure in page.figures]
            for write in writers:
                files = write(page, contents.frame, svgs, templates)
                yield from ((path, text.encode()) for path, text in files)
            progress("Writing pages", done, len(contents))
        yield from life_tables(review)
