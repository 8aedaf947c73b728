"""One state of the programme as the preview shows it. A page is set when it is asked for."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property, partial

from mxrules.report import answer as wording
from mxrules.report.contents import Contents, life_tables
from mxrules.report.document import Block, Callout, Link, Page, Strong, Table, Text
from mxrules.report.pages.task import task_page
from mxrules.report.paths import task_link, task_path
from mxrules.report.setting import Setter
from mxrules.reviewing.result import Review
from mxrules.wording.phrases import say

_CHANGES_LISTED = 30


def headlines(review: Review) -> dict[str, str]:
    """Each task's recommendation in a few words, by id."""
    with review.program.branding.wording.in_force():
        return {each.task.id: wording.headline(each) for each in review.tasks}


class Edition:
    def __init__(self, review: Review, before: Mapping[str, str] | None) -> None:
        """`before` holds the `headlines` as they were before the last edit, if there was one."""
        self.review, self._before = review, before
        self._wording = review.program.branding.wording
        with self._wording.in_force():
            contents = Contents(review)
            self._whole = (*contents.front, *contents.annexes)
        self._setter = Setter(review, contents.frame, ["html"])
        self.headlines = headlines(review)
        now = self.headlines
        self.changed = [
            i for i in now | {**(before or {})} if before and before.get(i) != now.get(i)
        ]

    def file(self, path: str) -> bytes | None:
        """A file of the dossier, by its path from the top."""
        with self._wording.in_force():
            return self._file(path)

    def _file(self, path: str) -> bytes | None:
        if path in self._pages:
            return dict(self._setter.page(self._marked(self._pages[path]())).files)[path]
        groups = (
            life_tables(self.review) if path.endswith(".csv") else [dict(self._setter.assets())]
        )
        return next((files[path] for files in groups if path in files), None)

    @cached_property
    def _pages(self) -> dict[str, Callable[[], Page]]:
        pages: dict[str, Callable[[], Page]] = {
            f"{p.path}.html": partial(replace, p) for p in self._whole
        }
        for each in self.review.tasks:
            pages[f"{task_path(each.task)}.html"] = partial(task_page, each, self.review)
        return pages

    def _marked(self, page: Page) -> Page:
        return replace(page, blocks=[*self._last_edit(), *map(self._with_marks, page.blocks)])

    def _last_edit(self) -> Iterator[Block]:
        if self._before is None:
            return
        count = len(self.changed)
        text = say("preview.changed", count=count) if count else say("preview.unchanged")
        yield Callout("caution" if self.changed else "note", text, say("preview.last_edit"))
        rows: list[list[Text]] = [
            [
                task_link(self.review.task(name).task) if name in self.headlines else name,
                self._before.get(name, say("preview.not_listed")),
                self.headlines.get(name, say("preview.not_listed")),
            ]
            for name in self.changed[:_CHANGES_LISTED]
        ]
        if rows:
            yield Table(
                [say(f"preview.columns.{name}") for name in ("task", "before", "now")], rows
            )

    def _with_marks(self, block: Block) -> Block:
        if not isinstance(block, Table) or not block.searchable:
            return block
        changed, rows, marked = set(self.changed), list(block.rows), list(block.marked)
        for index, (first, *rest) in enumerate(block.rows):
            if isinstance(first, Link) and first.text in changed:
                rows[index] = [[first, " ", Strong(say("preview.mark"))], *rest]
                marked.append(index)
        return replace(block, rows=rows, marked=marked)
