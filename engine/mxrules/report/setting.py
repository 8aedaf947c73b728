"""Sets one page at a time in the formats asked for, with the programme's own branding."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from jinja2 import Environment

from mxrules.model.branding import Branding
from mxrules.report.cover import NO_COVER, Cover
from mxrules.report.document import Frame, Page
from mxrules.report.formats.html import html_assets, html_page
from mxrules.report.formats.markdown import markdown_page
from mxrules.report.formats.pdf import DrawnPage
from mxrules.report.pages.task import task_page
from mxrules.report.sandbox import Sandbox
from mxrules.report.templating import environment, figure_svg
from mxrules.report.worst_faults import worst_faults
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review

_WRITERS = {"html": html_page, "md": markdown_page}


class SetPage(NamedTuple):
    files: list[tuple[str, bytes]]
    drawn: DrawnPage | None
    """For the PDF, which is set whole afterwards."""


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
        svgs = [figure_svg(figure, self._templates) for figure in page.figures]
        cover = Cover.of(self._branding) if page.path == "index" else NO_COVER
        files = [
            (path, text.encode())
            for write in self._writers
            for path, text in write(page, self._frame, svgs, self._templates, cover)
        ]
        return SetPage(files, (page, svgs) if "pdf" in self._formats else None)


class Setter(PageSetter):
    def __init__(self, review: Review, frame: Frame, formats: Collection[str]) -> None:
        worst_faults(review.program.records)  # it needs polars, which the workers may not use
        super().__init__(review.program.branding, frame, formats)
        self._review = review

    def task_pages(self, tasks: Sequence[Recommendation]) -> list[SetPage]:
        """This may run in a worker, which is not left to inherit the wording."""
        with self._branding.wording.in_force():
            return [self.page(task_page(each, self._review)) for each in tasks]
