"""Writes a review's dossier in the formats asked for."""

from collections.abc import Collection, Iterator
from pathlib import Path

from mxrules.problems import NOWHERE, InputError, Problem, suggest
from mxrules.report.contents import Contents, life_tables
from mxrules.report.cover import NO_COVER, Cover
from mxrules.report.document import Page
from mxrules.report.formats.html import html_assets, html_page
from mxrules.report.formats.markdown import markdown_page
from mxrules.report.formats.pdf import check_installed, check_length, dossier_pdf
from mxrules.report.formats.results import results
from mxrules.report.json_values import to_json
from mxrules.report.templating import figure_svg, templates_for
from mxrules.review.progress import Progress, quietly
from mxrules.review.result import Review
from mxrules.revision.dossier_folder import write_dossier

FORMATS = ("html", "md", "pdf", "xlsx", "json")
DEFAULT_FORMATS = ("html", "md", "json")

_PAGE_WRITERS = {"html": html_page, "md": markdown_page}


def render_dossier(review: Review, out: Path, formats: Collection[str] = DEFAULT_FORMATS) -> None:
    """The folder is replaced whole or not at all, and only if it is empty or an earlier dossier."""
    check_formats(formats)
    write_dossier(out, review, dossier_files(review, formats))


def check_formats(formats: Collection[str]) -> None:
    for name in formats or [""]:
        if name not in FORMATS:
            raise InputError(
                Problem(NOWHERE, f"there is no format `{name}`", suggest(name, FORMATS))
            )
    if "pdf" in formats:
        check_installed()


def dossier_files(
    review: Review,
    formats: Collection[str],
    progress: Progress = quietly,
    highlights: Page | None = None,
) -> Iterator[tuple[str, bytes]]:
    """Each file's path and content."""
    if "pdf" in formats:
        check_length(review)
    if "json" in formats:
        yield "results.json", to_json(results(review)).encode()
    if "xlsx" in formats:
        from mxrules.report.formats.workbook import task_workbook

        yield "tasks.xlsx", task_workbook(review)
    if any(name in formats for name in (*_PAGE_WRITERS, "pdf")):
        yield from _pages(Contents(review, highlights), formats, progress)
        yield from life_tables(review)


def _pages(
    contents: Contents, formats: Collection[str], progress: Progress
) -> Iterator[tuple[str, bytes]]:
    branding = contents.review.program.branding
    templates, for_pdf = templates_for(branding), []
    writers = [write for name, write in _PAGE_WRITERS.items() if name in formats]
    if "html" in formats:
        yield from ((name, text.encode()) for name, text in html_assets(templates))
    if writers and branding.logo:
        yield branding.logo.path, branding.logo.data
    for done, page in enumerate(contents, 1):
        svgs = [figure_svg(figure, templates) for figure in page.figures]
        cover = Cover.of(branding) if done == 1 else NO_COVER
        for write in writers:
            files = write(page, contents.frame, svgs, templates, cover)
            yield from ((path, text.encode()) for path, text in files)
        if "pdf" in formats:
            for_pdf.append((page, svgs))
        progress("Writing pages", done, len(contents))
    if for_pdf:
        progress("Setting the PDF", 0, 1)
        yield "dossier.pdf", dossier_pdf(contents.review, contents.frame, for_pdf)
