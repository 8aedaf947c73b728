"""A dossier's files together with its highlights, for a build and for checking one."""

from collections.abc import Collection, Iterator
from contextlib import suppress

from mxrules.report.dossier import FORMATS, FULL_PDF_FILE, dossier_files
from mxrules.report.pages.changes import changes_page
from mxrules.reviewing.progress import Progress, quietly
from mxrules.reviewing.result import Review
from mxrules.revision.compare.comparison import COMPARISON_FILE, Comparison
from mxrules.revision.dossier.inventory import Inventory


def files_with_changes(
    review: Review,
    formats: Collection[str],
    comparison: Comparison | None,
    progress: Progress = quietly,
    *,
    full_pdf: bool = False,
) -> Iterator[tuple[str, bytes]]:
    """The comparison goes in too, so that the pages can be written again with no repository."""
    with review.program.branding.wording.in_force():
        highlights = changes_page(comparison, review) if comparison else None
    yield from dossier_files(review, formats, progress, highlights, full_pdf=full_pdf)
    if comparison:
        yield COMPARISON_FILE, comparison.as_bytes()


def files_again(review: Review, dossier: Inventory) -> Iterator[tuple[str, bytes]]:
    """What a build of the review gives, in a dossier's formats and with its highlights."""
    outputs = set(dossier.manifest.outputs if dossier.manifest else ())
    of_formats = outputs - {COMPARISON_FILE, FULL_PDF_FILE}
    suffixes = {name.rpartition(".")[2] for name in of_formats if "/" not in name}
    comparison = None
    with suppress(ValueError):  # the file is then reported as one that no build gives
        comparison = Comparison.model_validate_json(dossier.read(COMPARISON_FILE) or b"")
    formats = suffixes.intersection(FORMATS)
    return files_with_changes(review, formats, comparison, full_pdf=FULL_PDF_FILE in outputs)
