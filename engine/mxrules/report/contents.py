"""The pages of a dossier, in order, and the data files that go with them."""

from collections.abc import Iterator
from functools import cached_property

from mxrules.report.document import Frame, Link, Page
from mxrules.report.pages import compliance, effect
from mxrules.report.pages.checks import check_page
from mxrules.report.pages.fmea import fmea_page
from mxrules.report.pages.inputs import inputs_page
from mxrules.report.pages.methods import methods_page
from mxrules.report.pages.rules import graphs_page, rules_page
from mxrules.report.pages.summary import all_tasks_page, first_page
from mxrules.report.pages.systems import system_page, systems_index_page
from mxrules.report.pages.visits import visit_page
from mxrules.report.pages.worksheets import worksheets_page
from mxrules.report.paths import lives_path
from mxrules.reviewing.case import Source
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review
from mxrules.shipped import VERSION
from mxrules.stats.lives import Lives
from mxrules.wording.phrases import say


class Contents:
    """The pages before and after those of the tasks.

    Those that list every task are made when asked for, so that the tasks' own can start sooner.
    """

    def __init__(self, review: Review, highlights: Page | None = None) -> None:
        """`highlights` is the page of what changed since an earlier revision."""
        program, findings = review.program, review.system_findings
        self._review, self._highlights = review, highlights
        self._before = [*filter(None, [highlights])]
        self._before += [check_page(study, review.shows_simulated) for study in review.checks]
        systems = zip(review.systems, findings, strict=True)
        self._after = [
            *map(visit_page, review.visits),
            *([systems_index_page(review.systems, findings)] if review.systems else []),
            *(system_page(study, found, review.has) for study, found in systems),
            *([fmea_page(review.fmea, review.has)] if review.fmea else []),
            rules_page(program.rules),
            graphs_page(program.rules),
            *([worksheets_page(review)] if review.sheets else []),
            methods_page(review),
            inputs_page(program),
        ]
        links = [
            Link(say("frame.summary"), "index"),
            *(Link(page.title, page.path) for page in self._before),
            Link(say("summary.all_tasks"), "all-tasks"),
            Link(say("compliance.title"), compliance.PATH),
            Link(say("effect.title"), effect.PATH),
            *(Link(page.title, page.path) for page in self._after),
        ]
        self.frame = Frame(
            programme=program.file.name,
            revision=program.file.revision,
            as_of=str(program.file.as_of),
            simulated=program.file.simulated,
            engine=f"mxrules {VERSION}",
            contents=[link for link in links if "/" not in link.path],
        )

    @cached_property
    def front(self) -> list[Page]:
        review = self._review
        return [first_page(review, self._highlights), *self._before, all_tasks_page(review)]

    @cached_property
    def annexes(self) -> list[Page]:
        review, currency = self._review, self._review.program.file.currency
        work = effect.effect_page(review.effect, currency, review.shows_simulated)
        return [compliance.compliance_page(review), work, *self._after]


def life_tables(review: Review) -> Iterator[dict[str, bytes]]:
    """For each task, its lives as CSV by path, for an authority to refit. In the quickest order."""
    places = {key: place for place, key in enumerate(review.chains.keys if review.chains else ())}
    for each in sorted(review.tasks, key=lambda each: places.get(each.task.key, -1)):
        yield dict(_tables_of(each, review)) if each.case.has_lives else {}


def _tables_of(each: Recommendation, review: Review) -> Iterator[tuple[str, bytes]]:
    for (severity, clock), sample in each.case.evidence.samples.items():
        if review.chains and each.case.source is Source.RECORDS:
            table = review.chains.lives_csv(each.task.key, severity, clock)
        else:
            table = _as_csv(sample.lives)
        yield lives_path(each.task, severity, clock), table


def _as_csv(lives: Lives) -> bytes:
    rows = zip(lives.lower, lives.upper, lives.count, lives.entry, strict=True)
    lines = (",".join(f"{cell:.12g}".replace("inf", "") for cell in row) for row in rows)
    return "\n".join(["lower,upper,count,entry", *lines, ""]).encode()
