"""The pages of a dossier, in order, and the data files that go with them."""

from collections.abc import Iterator

from mxrules.report.document import Frame, Link, Page
from mxrules.report.pages.checks import check_page
from mxrules.report.pages.compliance import compliance_page
from mxrules.report.pages.effect import effect_page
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
    """The pages before and after those of the tasks."""

    def __init__(self, review: Review, highlights: Page | None = None) -> None:
        """`highlights` is the page of what changed since an earlier revision."""
        program, findings = review.program, review.system_findings
        self.front = [first_page(review, highlights), *filter(None, [highlights])]
        self.front += [check_page(study, review.shows_simulated) for study in review.checks]
        self.front.append(all_tasks_page(review))
        systems = zip(review.systems, findings, strict=True)
        self.annexes = [
            compliance_page(review),
            effect_page(review.effect, program.file.currency, review.shows_simulated),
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
        pages = (*self.front[1:], *self.annexes)
        others = (Link(page.title, page.path) for page in pages if "/" not in page.path)
        self.frame = Frame(
            programme=program.file.name,
            revision=program.file.revision,
            as_of=str(program.file.as_of),
            simulated=program.file.simulated,
            engine=f"mxrules {VERSION}",
            contents=[Link(say("frame.summary"), "index"), *others],
        )


def life_tables(review: Review, *only: Recommendation) -> Iterator[tuple[str, bytes]]:
    """Every task's lives as CSV, or only some tasks', by path, for an authority to refit."""
    for each in (each for each in only or review.tasks if each.case.has_lives):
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
