"""Writes a review's dossier in the formats asked for."""

from collections.abc import Collection, Generator, Iterable, Iterator, Sequence
from pathlib import Path

from mxrules.cores import spread
from mxrules.problems import NOWHERE, InputError, Problem, suggest
from mxrules.report.contents import Contents, life_tables
from mxrules.report.document import Page
from mxrules.report.formats.pdf import check_installed, dossier_front, new_shelf, volume_files
from mxrules.report.formats.results import dumped_task_result, results
from mxrules.report.json_values import Dumped, dumped, json_file
from mxrules.report.setting import SetPage, Setter
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.progress import Progress, quietly
from mxrules.reviewing.result import Review
from mxrules.revision.dossier.folder import write_dossier

FORMATS = ("html", "md", "pdf", "xlsx", "json")
DEFAULT_FORMATS = ("html", "md", "json")
FULL_PDF_FILE = "full-pdf.json"
"""It stands in a dossier whose PDF leaves nothing out, so that the same can be built again."""


def render_dossier(
    review: Review, out: Path, formats: Collection[str] = DEFAULT_FORMATS, *, full_pdf: bool = False
) -> None:
    """The folder is replaced whole or not at all, and only if it is empty or an earlier dossier."""
    check_formats(formats, full_pdf=full_pdf)
    write_dossier(out, review, dossier_files(review, formats, full_pdf=full_pdf))


def check_formats(formats: Collection[str], *, full_pdf: bool = False) -> None:
    for name in formats or [""]:
        if name not in FORMATS:
            raise InputError(
                Problem(NOWHERE, f"there is no format `{name}`", suggest(name, FORMATS))
            )
    if "pdf" in formats:
        check_installed()
    elif full_pdf:
        message = "a full PDF is asked for, but `pdf` is not among the formats"
        raise InputError(Problem(NOWHERE, message, "add it, as with --format html,json,pdf"))


def dossier_files(
    review: Review,
    formats: Collection[str],
    progress: Progress = quietly,
    highlights: Page | None = None,
    *,
    full_pdf: bool = False,
) -> Iterator[tuple[str, bytes]]:
    """Each file's path and content, in the programme's wording."""
    files = _files(review, formats, progress, highlights, full_pdf)
    return review.program.branding.wording.throughout(files)


def _files(
    review: Review,
    formats: Collection[str],
    progress: Progress,
    highlights: Page | None,
    full_pdf: bool,
) -> Generator[tuple[str, bytes], None, None]:
    def results_of(some: Sequence[Recommendation]) -> list[Dumped]:
        return [dumped_task_result(t, review) if "json" in formats else dumped(None) for t in some]

    if not any(name in formats for name in ("html", "md", "pdf")):
        with spread(results_of, review.tasks) as found:
            yield from _data_files(review, formats, list(found))
        return
    contents = Contents(review, highlights)
    setter = Setter(review, contents.frame, formats, full_pdf=full_pdf)

    def of_tasks(some: Sequence[Recommendation]) -> list[tuple[SetPage, Dumped]]:
        return list(zip(setter.task_pages(some), results_of(some), strict=True))

    with new_shelf() as shelf:

        def taken(pages: Iterable[SetPage]) -> Iterator[tuple[str, bytes]]:
            for page in pages:
                yield from page.files
                if page.section:
                    shelf.add(page.section)

        task_results = []
        with spread(of_tasks, review.tasks) as made:
            yield from setter.assets()
            yield from taken(map(setter.page, contents.front))
            annexes = [*map(setter.page, contents.annexes)]
            # Each page is taken as it comes: left to wait, they would fill the memory.
            for (page, result), lives in zip(made, life_tables(review), strict=True):
                yield from taken([page])
                yield from lives.items()
                task_results.append(result)
                progress("Writing pages", len(task_results), len(review.tasks))
        yield from taken(annexes)
        yield from _data_files(review, formats, task_results)
        if "pdf" in formats:
            cover = dossier_front(review, contents.frame)
            yield from volume_files(
                "dossier", shelf, review.program, contents.frame, cover, progress
            )
            if full_pdf:
                yield FULL_PDF_FILE, json_file({"format": 1, "full_pdf": True})


def _data_files(
    review: Review, formats: Collection[str], task_results: list[Dumped]
) -> Iterator[tuple[str, bytes]]:
    if "json" in formats:
        yield "results.json", json_file(results(review, task_results))
    if "xlsx" in formats:
        from mxrules.report.formats.workbook import task_workbook

        yield "tasks.xlsx", task_workbook(review)
