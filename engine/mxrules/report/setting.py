"""Sets one page at a time in the formats asked for, with the programme's own branding."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from jinja2 import Environment

from mxrules.model.branding import Branding
from mxrules.report.cover import NO_COVER, Cover
from mxrules.report.document import Frame, Page
from mxrules.report.formats.html import html_assets, html_page
from mxrules.report.formats.markdown import markdown_page
from mxrules.report.formats.pdf import section
from mxrules.report.formats.pdf_selection import abridged, tasks_with_pages, with_note_of_rows
from mxrules.report.formats.pdf_volumes import Section
from mxrules.report.pages.task import task_pages
from mxrules.report.paths import task_path
from mxrules.report.sandbox import Sandbox
from mxrules.report.templating import environment, figure_svg
from mxrules.report.worst_faults import worst_faults
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review

_WRITERS = {"html": html_page, "md": markdown_page}


class SetPage(NamedTuple):
    files: list[tuple[str, bytes]]
    section: Section | None
    """For the PDF, which is set afterwards."""


def _templates_for(branding: Branding) -> Environment:
    """The shipped templates, under any that the programme overrides."""
    return Sandbox(branding.templates) if branding.templates else environment()


class PageSetter:
    def __init__(self, branding: Branding, frame: Frame, formats: Collection[str]) -> None:
        self._branding, self._frame, self._formats = branding, frame, formats
        self._templates = _templates_for(self._branding)
        self._writers = [write for name, write in _WRITERS.items() if name in formats]

    def assets(self) -> Iterator[tuple[str, bytes]]:
        """The files that the pages share."""
        if "html" in self._formats:
            yield from ((name, text.encode()) for name, text in html_assets(self._templates))
        if self._writers and self._branding.logo:
            yield self._branding.logo.path, self._branding.logo.data

    def page(self, page: Page) -> SetPage:
        paper = self._on_paper(page) if "pdf" in self._formats else None
        shown = page if self._writers else paper
        svgs = {id(f): figure_svg(f, self._templates) for f in (shown.figures if shown else ())}
        cover = Cover.of(self._branding) if page.path == "index" else NO_COVER
        files = [
            file
            for write in self._writers
            for file in write(
                page, self._frame, [svgs[id(f)] for f in page.figures], self._templates, cover
            )
        ]
        if paper is None:
            return SetPage(files, None)
        return SetPage(files, section(paper, [svgs[id(f)] for f in paper.figures], self._frame))

    def _on_paper(self, page: Page) -> Page | None:
        """What the PDF shows of a page."""
        return page


class Setter(PageSetter):
    def __init__(
        self, review: Review, frame: Frame, formats: Collection[str], *, full_pdf: bool = False
    ) -> None:
        worst_faults(review.program.records)  # it needs polars, which the workers may not use
        super().__init__(review.program.branding, frame, formats)
        self._review, self._full_pdf = review, full_pdf
        self._paged = tasks_with_pages(review, full=full_pdf) if "pdf" in formats else frozenset()
        self._rows_only = {task_path(e.task) for e in review.tasks if e.task.key not in self._paged}

    def task_pages(self, tasks: Sequence[Recommendation]) -> list[SetPage]:
        """This may run in a worker, which is not left to inherit the wording."""
        shown = [each for each in tasks if self._writers or each.task.key in self._paged]
        with self._branding.wording.in_force():
            made = dict(zip(shown, map(self.page, task_pages(shown, self._review)), strict=True))
        return [made.get(each) or SetPage([], None) for each in tasks]

    def _on_paper(self, page: Page) -> Page | None:
        if page.path in self._rows_only:
            return None
        if page.path == "all-tasks":
            page = with_note_of_rows(page, self._review, self._paged)
        return page if self._full_pdf else abridged(page, self._formats)
