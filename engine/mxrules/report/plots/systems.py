"""A system's reliability over time, and what its drawings share."""

from collections.abc import Hashable, Sequence

from mxrules.report.document import Figure
from mxrules.report.plots.axes import linear_axis, log_axis, share_axis
from mxrules.report.plots.chart import Chart
from mxrules.report.plots.dot import label
from mxrules.systems.analysis import CurvePoint
from mxrules.systems.system import System
from mxrules.wording.phrases import say

SHADED = 'fillcolor="#e8edf3"'
_LONGEST_LABEL = 60
_DECADES_DRAWN = 1e4


def reliability_figure(curve: Sequence[CurvePoint], span: float) -> Figure:
    chart = Chart(
        linear_axis(say("systems.curves.hours"), span),
        share_axis(say("systems.curves.probability")),
    )
    shown = [point for point in curve if point.hours <= chart.x.high * (1 + 1e-9)]
    hours = [point.hours for point in shown]
    chart.line(
        hours, [point.reliability for point in shown], "curve", say("systems.curves.working")
    )
    chart.line(
        hours, [point.probability for point in shown], "second", say("systems.curves.failed")
    )
    return Figure(chart, say("systems.curves.caption"))


def early_figure(curve: Sequence[CurvePoint], span: float, mission: float | None) -> Figure | None:
    """F(t) on logarithmic scales, where the small probabilities of one flight can be read."""
    start = min(mission / 2, span / 10) if mission else span / _DECADES_DRAWN
    shown = [point for point in curve if start <= point.hours <= span and point.probability > 1e-99]
    if len(shown) < 2:
        return None
    hours, chances = [point.hours for point in shown], [point.probability for point in shown]
    upward = log_axis(
        say("systems.curves.logarithmic.probability"), min(chances), min(max(chances), 0.999)
    )
    chart = Chart(log_axis(say("systems.curves.hours"), hours[0], hours[-1]), upward)
    chart.line(hours, chances, "second", say("systems.curves.logarithmic.failed"))
    if mission and hours[0] <= mission <= hours[-1]:
        chart.upright(mission, "today", say("systems.curves.logarithmic.mission"))
    return Figure(chart, say("systems.curves.logarithmic.caption"))


def title_of(system: System, name: str) -> str:
    named = system.components.get(name) or system.parts.get(name) or system.common_causes.get(name)
    return named.title if named else ""


def full_name(system: System, name: str) -> str:
    title = title_of(system, name)
    if title and title.casefold() != name.casefold():
        return say("systems.full_name", title=title, name=name)
    return title or name


def node_label(system: System, name: str, *notes: str) -> str:
    """Its title and its name, and whether its failure stays hidden."""
    component, title = system.components.get(name), title_of(system, name)
    found_by = component and component.found_by
    latent = say("systems.latent_box", task=found_by) if found_by else ""
    same = title.casefold() in ("", name.casefold())
    names = [title or name] if same else [title, f"({name})"]
    lines = (line for line in (*names, latent, *notes) if line)
    return label(*map(_shortened, lines), width=18)


def _shortened(text: str) -> str:
    return text if len(text) <= _LONGEST_LABEL else f"{text[: _LONGEST_LABEL - 3]}..."


def is_latent(system: System, name: str) -> bool:
    return name in system.components and system.components[name].found_by is not None


def definition_of(system: System, name: str) -> Hashable:
    """What the copies of one subsystem have in common: they were written in the same place."""
    named = system.components.get(name) or system.parts.get(name) or system.common_causes.get(name)
    return named.location if named and named.location.column else name


def with_copies(caption: str, names: Sequence[str]) -> str:
    """Adds a sentence on the copies that one drawing, of the first, stands for."""
    if not names[1:]:
        return caption
    return f"{caption} {say('systems.copies', names=names[1:9], more=len(names[9:]))}"
