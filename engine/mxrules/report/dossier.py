"""Writes a review's dossier in the formats asked for."""

from collections.abc import Collection, Generator, Iterator
from itertools import chain
from pathlib import Path

from mxrules.cores import spread
from mxrules.problems import NOWHERE, InputError, Problem, suggest
from mxrules.report.contents import Contents, life_tables
from mxrules.report.document import Page
from mxrules.report.formats.pdf import DrawnPage, check_installed, check_length, dossier_pdf
from mxrules.report.formats.results import results
from mxrules.report.json_values import to_json
from mxrules.report.setting import Setter
from mxrules.reviewing.progress import Progress, quietly
from mxrules.reviewing.result import Review
from mxrules.revision.dossier.folder import write_dossier

FORMATS = ("html", "md", "pdf", "xlsx", "json")
DEFAULT_FORMATS = ("html", "md", "json")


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
    """Each file's path and content, in the programme's wording."""
    return review.program.branding.wording.throughout(_files(review, formats, progress, highlights))


def _files(
    review: Review, formats: Collection[str], progress: Progress, highlights: Page | None
) -> Generator[tuple[str, bytes], None, None]:
    if "pdf" in formats:
        check_length(review)
    if not any(name in formats for name in ("html", "md", "pdf")):
        yield from _data_files(review, formats)
        return
    contents = Contents(review, highlights)
    setter = Setter(review, contents.frame, formats)
    with spread(setter.task_pages, review.tasks) as task_pages:
        yield from _data_files(review, formats)
        yield from life_tables(review)
        yield from setter.assets()
        front, annexes = ([*map(setter.page, part)] for part in (contents.front, contents.annexes))
        drawn, total = list[DrawnPage](), len(front) + len(review.tasks) + len(annexes)
        for done, page in enumerate(chain(front, task_pages, annexes), 1):
            yield from page.files
            drawn += filter(None, [page.drawn])
            progress("Writing pages", done, total)
    if drawn:
        progress("Setting the PDF", 0, 1)
        yield "dossier.pdf", dossier_pdf(review, contents.frame, drawn)


def _data_files(review: Review, formats: Collection[str]) -> Iterator[tuple[str, bytes]]:
    if "json" in formats:
        yield "results.json", to_json(results(review)).encode()
    if "xlsx" in formats:
        from mxrules.report.formats.workbook import task_workbook

        yield "tasks.xlsx", task_workbook(review)
