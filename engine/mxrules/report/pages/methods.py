"""The annex of methods: only those that the review used."""

from mxrules.report.document import Block, Bullets, Heading, Page, Paragraph
from mxrules.report.pages import system_mentions, visits
from mxrules.reviewing.case import Source
from mxrules.reviewing.decision import Recommendation
from mxrules.reviewing.result import Review

_LAI = (
    "Lai T., Cai J. and Assila A., “Optimization method for civil aircraft maintenance tasks with"
    " obvious operational effects of faults”, Advances in Aeronautical Science and Engineering."
)
_CUI = (
    "Cui Y., Ding L. and Zhu K., “Analysis of preventive maintenance program improvement for"
    " in-service aircraft”."
)
_SHI = (
    "Shi X., “A study on determining the maintenance task interval of the flight trainer aircraft"
    " system”, 2019, doi:10.21595/mme.2019.20517."
)

_METHODS: dict[str, tuple[str, ...]] = {
    "records": (
        "From records to lives",
        "Each task is followed on each aircraft, on two clocks. The minor clock ends between the"
        " last sound look and any fault. The major clock ends at a major fault: exactly, if it"
        " showed in service, and otherwise between the last look and its finding. A fault, a"
        " restoration or a discard restarts the clock, and a life that hasn't ended is censored."
        " Time in which an accomplishment is missing is not counted as sound.",
    ),
    "lives": (
        "The Weibull fit",
        "The chance of a fault by age t is F(t) = 1 − exp(−(t/η)^β). A shape β above 1 means"
        " wear-out. Both parameters are fitted by maximum likelihood, over lives that ended at a"
        " known age, ended between two looks, or are still running. The data's own curve is"
        " Turnbull's estimate, and the gap is its greatest distance from the fit within reach.",
    ),
    "supported_life": (
        "The bound that decides",
        "The age supported for an allowed chance p is the least age at which F reaches p, among"
        " all curves whose shape is in the rules' range and whose log-likelihood is within d of"
        " the best. With r faults, d = μ − r − r·ln(μ/r), where μ is the quantile of Gamma(r + 1)"
        " at the confidence level. For a known shape this is the exact Poisson bound, so it holds"
        " with few faults or none. The upper bound, which can show that a limit is exceeded,"
        " mirrors it with Gamma(r).",
    ),
    "life_from_new": (
        "Minor faults in new items",
        "A life that follows a minor repair starts on an older major clock. Where major faults"
        " come early, such lives are the safer ones and would flatter a new item. So the same bound"
        " is also taken without them.",
    ),
    "ranked_life": (
        "Rank regression",
        "The lives are ranked, each is given a share failed F, and a straight line is fitted to"
        " ln(−ln(1 − F)) against ln t. Its slope is β, and r says how straight the points lie. It"
        " gives no confidence bound.",
    ),
    "ageing_fleet": (
        "An ageing fleet",
        "An inspection renews nothing, so an old item faces more risk in its next interval T than"
        " a new one. The mean of 1 − R(a + T)/R(a) over the ages a of today's active aircraft,"
        " by the best fit, must also be within the major limit.",
    ),
    "hard_time": (
        "Hard time",
        "Failures of a repairable item follow a power-law process, with m(t) = λt^β expected by"
        " age t. More than n have chance P at T = ((P·(n+1)!)^(1/(n+1)) / λ)^(1/β). That is the"
        " first term of the Poisson tail, so it is cautious. With data, T is the same bound as for"
        " lives, taken on the process.",
    ),
    "functional_test": (
        "Functional tests",
        "A test finds a fault with chance R_E, so k = ln P / ln(1 − R_E) tests, rounded up, all"
        " miss it with at most chance P. They are spread over the time T from a detectable fault"
        " to the failure, which gives the repeat interval T/k.",
    ),
    "operational_check": (
        "Operational checks",
        "A hidden function that fails at rate λ and is checked every T is available for"
        " (1 − e^(−λT))/(λT) of the time. It may be unavailable for the allowed chance of a"
        " multiple failure, divided by the chance that the protected function fails.",
    ),
    **system_mentions.METHODS,
    "visits": visits.METHOD,
}


def methods_used(decided: Recommendation) -> set[str]:
    """The models on a task's ladder. One fed by judgement has the method of its twin on data."""
    return {applied.limit.model.removeprefix("judged_") for applied in decided.ladder.applied}


def methods_page(review: Review) -> Page:
    used = {method for each in review.tasks for method in methods_used(each)}
    used |= {"lives" for each in review.tasks if each.studies.lives}
    used |= {"records" for each in review.tasks if each.case.source is Source.RECORDS}
    used |= {"visits" for _ in review.visits}
    used |= {"systems", "importance"} if review.systems else set()
    used |= {"failure_conditions" for study in review.systems if study.conditions}
    used |= {"fmea"} if review.fmea else set()
    cited = [_CUI, _LAI, _SHI]
    cited += [visits.PUBLICATION] if review.visits else []
    cited += [system_mentions.SANTOS] if review.systems or review.fmea else []
    blocks: list[Block] = []
    for title, *paragraphs in (text for name, text in _METHODS.items() if name in used):
        blocks += [Heading(title), *map(Paragraph, paragraphs)]
    return Page("methods", "Methods", [*blocks, Heading("Publications"), Bullets(sorted(cited))])
