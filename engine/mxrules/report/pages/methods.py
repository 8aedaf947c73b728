"""The annex of methods: only those that the review used."""

from mxrules.report.document import Block, Bullets, Heading, Page, Paragraph
from mxrules.reviewing.case import Source
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.limits.formulas import FORMULAS
from mxrules.reviewing.result import Review
from mxrules.wording.catalogue import shipped_entries
from mxrules.wording.phrases import say


def methods_used(recommendation: Recommendation) -> list[str]:
    """Those of the formulas on a task's ladder."""
    methods = (FORMULAS[each.limit.model].method for each in recommendation.ladder.applied)
    return list(dict.fromkeys(filter(None, methods)))


def methods_page(review: Review) -> Page:
    used = {method for each in review.tasks for method in methods_used(each)}
    used |= {"lives" for each in review.tasks if each.studies.lives}
    used |= {"records" for each in review.tasks if each.case.source is Source.RECORDS}
    used |= {"visits" for _ in review.visits}
    used |= {"systems", "importance"} if review.systems else set()
    used |= {"failure_conditions" for study in review.systems if study.conditions}
    used |= {"fmea"} if review.fmea else set()
    cited = ["cui", "lai", "shi"]
    cited += ["gusev"] if review.visits else []
    cited += ["santos"] if review.systems or review.fmea else []
    texts, blocks = {f"methods.{name}.text": name for name in used}, list[Block]()
    for name in (texts[key] for key in shipped_entries() if key in texts):
        blocks += [Heading(say(f"methods.{name}.title")), Paragraph(say(f"methods.{name}.text"))]
    publications = Bullets(sorted(say(f"methods.publications.{name}") for name in cited))
    blocks += [Heading(say("methods.publications.title")), publications]
    return Page("methods", say("methods.title"), blocks)
