"""What a visit's timings and counts give, on its page and as JSON."""

from collections.abc import Iterator, Sequence

from mxrules.model.visit_estimates import FEW, Estimate
from mxrules.report.document import Block, Callout, Heading, Table, Text
from mxrules.report.json_values import Json, number
from mxrules.stats.downtime import CONFIDENCE
from mxrules.wording.figures import figure, percent
from mxrules.wording.phrases import say

_COLUMNS = ("figure", "observed", "estimate", "interval", "gap")


def estimate_cautions(estimates: Sequence[Estimate]) -> Iterator[Block]:
    label = say("visits.estimates.label")
    if few := [each.parameter.title for each in estimates if each.few]:
        yield Callout("caution", say("visits.estimates.few", few=FEW, figures=few), label)
    for each in (each for each in estimates if each.misfit):
        text = say("visits.estimates.misfit", figure=each.parameter.title, gap=percent(each.gap, 2))
        yield Callout("caution", text, label)


def estimate_blocks(estimates: Sequence[Estimate]) -> Iterator[Block]:
    if estimates:
        level = percent(CONFIDENCE)
        yield Heading(say("visits.estimates.heading"))
        yield Table(
            [say(f"visits.estimates.columns.{name}", level=level) for name in _COLUMNS],
            [_row(each) for each in estimates],
            numeric=range(1, len(_COLUMNS)),
            marked=[at for at, each in enumerate(estimates) if each.few or each.misfit],
        )


def _row(estimate: Estimate) -> list[Text]:
    timed = estimate.times is None
    value, lower, upper = (
        say("visits.hours", hours=figure(each)) if timed else percent(each)
        for each in (estimate.value, *estimate.bounds)
    )
    key = "visits.estimates.timings" if timed else "visits.estimates.counts"
    return [
        estimate.parameter.title,
        say(key, times=estimate.times, count=estimate.observations),
        value,
        say("visits.estimates.span", lower=lower, upper=upper),
        percent(estimate.gap, 2) if timed else "",
    ]


def estimate_result(estimate: Estimate) -> Json:
    return {
        "parameter": estimate.parameter.name,
        "estimate": number(estimate.value),
        "lower": number(estimate.bounds.lower),
        "upper": number(estimate.bounds.upper),
        "observations": estimate.observations,
        "times": estimate.times,
        "sd": number(estimate.sd),
        "gap": number(estimate.gap),
        "few": estimate.few,
        "misfit": estimate.misfit,
    }
