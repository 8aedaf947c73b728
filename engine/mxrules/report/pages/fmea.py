"""The annex of failure modes and effects."""

from collections.abc import Iterator

from mxrules.report.document import (
    Amount,
    Block,
    Bullets,
    Callout,
    Code,
    Heading,
    Link,
    Page,
    Paragraph,
    Span,
    Strong,
    Table,
    Text,
)
from mxrules.report.pages.system_conditions import HasPage, system_path, task_spans
from mxrules.reviewing.systems.fmea import FmeaStudy, RankedMode
from mxrules.wording.figures import figure, plural
from mxrules.wording.phrases import say

FMEA_PATH = "fmea"


def fmea_page(study: FmeaStudy, has: HasPage) -> Page:
    modes = study.modes
    columns = ["Rank", "Item and mode", "Effect", "Cause", "S", "O", "D", "RPN", "Covered by"]
    blocks: list[Block] = [
        Callout("answer", _answer(study)),
        Paragraph(
            "The risk priority number (RPN) is severity (S) × occurrence (O) × detection (D). A"
            f" mode needs a task or an action from an RPN of {study.action_rpn}, or from a severity"
            f" of {study.action_severity}. Where its component has a probability, that gives"
            " the occurrence, and the analysts' own figure follows as “stated” if it differs."
        ),
        *(Paragraph(f"Source: {s}") for s in dict.fromkeys(m.mode.source for m in modes) if s),
        Table(
            columns,
            [_row(each, has) for each in modes],
            numeric=[0, 4, 5, 6, 7],
            marked=[index for index, each in enumerate(modes) if each.is_open],
            searchable=True,
        ),
        *_miswritten(study),
        Heading("What each rating rests on"),
        Table(
            ["Item and mode", "Function", "Occurrence from", "Prevention", "Detected by", "Where"],
            [_basis_row(each, study) for each in modes],
        ),
        Heading("Scales"),
        _scales(study),
    ]
    simulated = any(each.mode.system and each.mode.system.simulated for each in modes)
    return Page(FMEA_PATH, "Failure modes", blocks, "FMEA, ranked by risk", simulated)


def mode_name(ranked: RankedMode) -> str:
    mode = ranked.mode
    return ": ".join(filter(None, (f"{mode.entry.id} {mode.subject}".strip(), mode.entry.mode)))


def why_open(ranked: RankedMode, study: FmeaStudy) -> str:
    """Completes a sentence that starts with the mode's name."""
    reasons = ["has no occurrence"] if ranked.rpn is None else []
    if study.action_severity in ranked.past:
        reasons.append(f"has a severity of {ranked.mode.entry.severity}")
    if study.action_rpn in ranked.past:
        reasons.append(f"has an RPN of {max(ranked.rpn or 0, ranked.stated_rpn or 0)}")
    lack = "its task is to be cancelled" if ranked.mode.tasks else "no task or action covers it"
    return f"{' and '.join(reasons)}, but {lack}."


def rpn_cell(ranked: RankedMode) -> Span:
    return _beside_stated(ranked.rpn, ranked.stated_rpn)


def _beside_stated(value: int | None, stated: int | None) -> Span:
    if value is None:
        return say("common.unknown")
    if stated in (None, value):
        return str(value)
    return Amount(f"{value} (stated\N{NO-BREAK SPACE}{stated})", value)


def _answer(study: FmeaStudy) -> str:
    past = sum(bool(each.past) for each in study.modes)
    still_open = sum(each.is_open for each in study.modes)
    first = next((each for each in study.modes if each.rank == 1), None)
    lead = f" The highest RPN is {first.rpn}, for “{mode_name(first)}”." if first else ""
    counts = f"{past:,} at an action threshold, {still_open or 'none'} left open"
    return f"{plural(len(study.modes), 'failure mode')}: {counts}.{lead}"


def _row(ranked: RankedMode, has: HasPage) -> list[Text]:
    entry, cover = ranked.mode.entry, task_spans(ranked.mode.tasks, has)
    cover += [f"{'. ' if cover else ''}{entry.action}"] if entry.action else []
    if ranked.is_open:
        cover += [". " if cover else "", Strong("Open: needs a task or an action")]
    return [
        str(ranked.rank or ""),
        *(mode_name(ranked), entry.effect, entry.cause, str(entry.severity)),
        _beside_stated(ranked.occurrence, entry.occurrence),
        *(str(entry.detection), rpn_cell(ranked), cover or "Nothing needed"),
    ]


def _basis_row(ranked: RankedMode, study: FmeaStudy) -> list[Text]:
    mode, entry = ranked.mode, ranked.mode.entry
    basis: list[Span] = ["The analysts"]
    if (system := mode.system) and (name := mode.component):
        link = Link(name, system_path(system)) if system.id in study.reviewed else name
        if ranked.probability is None:
            basis = ["The analysts, as " if entry.occurrence else "", link, " has no probability"]
        else:
            hours = f" within {figure(system.hours)} FH" if system.hours else ""
            basis = [link, f": {figure(ranked.probability)}{hours}"]
    place = Code(entry.where().reference)
    return [mode_name(ranked), entry.function, basis, entry.prevention, entry.controls, place]


def _miswritten(study: FmeaStudy) -> Iterator[Block]:
    items: list[Text] = [
        [
            Code(each.mode.entry.where("rpn").reference),
            f" gives {each.mode.entry.rpn} for “{mode_name(each)}”, where the ratings give"
            f" {each.stated_rpn or each.rpn or 'none'}.",
        ]
        for each in study.modes
        if each.miswritten
    ]
    if items:
        yield from (Heading("Written RPNs that disagree with their ratings"), Bullets(items))


def _scales(study: FmeaStudy) -> Table:
    scales = study.scales
    severity, detection = (dict(enumerate(s, 1)) for s in (scales.severity, scales.detection))
    occurrence = {rating: figure(least) for rating, least in scales.occurrence.items()}
    rows = [
        [str(rating), *(scale.get(rating, "") for scale in (severity, occurrence, detection))]
        for rating in range(max(scales.tops.values()), 0, -1)
    ]
    return Table(
        ["Rating", "Severity", "Occurrence, from a probability of", "Detection"], rows, [0]
    )
