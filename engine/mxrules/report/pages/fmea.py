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
    say_with,
)
from mxrules.report.pages.system_conditions import HasPage, system_path, task_spans
from mxrules.reviewing.systems.fmea import FmeaStudy, RankedMode
from mxrules.wording.figures import figure
from mxrules.wording.phrases import say
from mxrules.wording.terms import term

FMEA_PATH = "fmea"

_RANKING = (
    "rank",
    "mode",
    "effect",
    "cause",
    "severity",
    "occurrence",
    "detection",
    "rpn",
    "cover",
)
_BASIS = ("mode", "function", "occurrence", "prevention", "controls", "where")
_SCALES = ("rating", "severity", "occurrence", "detection")


def fmea_page(study: FmeaStudy, has: HasPage) -> Page:
    modes = study.modes
    sources = dict.fromkeys(each.mode.source for each in modes)
    blocks: list[Block] = [
        Callout("answer", _answer(study)),
        Paragraph(say("fmea.key", rpn=study.action_rpn, severity=study.action_severity)),
        *(Paragraph(say("fmea.source", source=source)) for source in sources if source),
        Table(
            [say(f"fmea.ranking.columns.{name}") for name in _RANKING],
            [_row(each, has) for each in modes],
            numeric=[0, 4, 5, 6, 7],
            marked=[index for index, each in enumerate(modes) if each.is_open],
            searchable=True,
        ),
        *_miswritten(study),
        Heading(say("fmea.basis.heading")),
        Table(
            [say(f"fmea.basis.columns.{name}") for name in _BASIS],
            [_basis_row(each, study) for each in modes],
        ),
        Heading(say("fmea.scales.heading")),
        _scales(study),
    ]
    simulated = any(each.mode.system and each.mode.system.simulated for each in modes)
    return Page(FMEA_PATH, say("fmea.title"), blocks, say("fmea.subtitle"), simulated)


def mode_name(ranked: RankedMode) -> str:
    mode = ranked.mode
    item = f"{mode.entry.id} {mode.subject}".strip()
    return say("fmea.mode_name", item=item, mode=mode.entry.mode) if item else mode.entry.mode


def rpn_cell(ranked: RankedMode) -> Span:
    return _beside_stated(ranked.rpn, ranked.stated_rpn)


def _beside_stated(value: int | None, stated: int | None) -> Span:
    if value is None:
        return say("common.unknown")
    if stated in (None, value):
        return str(value)
    return Amount(say("fmea.ranking.beside_stated", value=value, stated=stated), value)


def _answer(study: FmeaStudy) -> str:
    past = sum(bool(each.past) for each in study.modes)
    still_open = sum(each.is_open for each in study.modes)
    first = next((each for each in study.modes if each.rank == 1), None)
    sentences = [say("fmea.answer", count=len(study.modes), past=past, open=still_open)]
    if first:
        sentences.append(say("fmea.highest", rpn=first.rpn, mode=mode_name(first)))
    return " ".join(sentences)


def _row(ranked: RankedMode, has: HasPage) -> list[Text]:
    entry, cover = ranked.mode.entry, task_spans(ranked.mode.tasks, has)
    cover += [f"{'. ' if cover else ''}{entry.action}"] if entry.action else []
    if ranked.is_open:
        cover += [". " if cover else "", Strong(say("fmea.ranking.open"))]
    return [
        str(ranked.rank or ""),
        *(mode_name(ranked), entry.effect, entry.cause, str(entry.severity)),
        _beside_stated(ranked.occurrence, entry.occurrence),
        *(str(entry.detection), rpn_cell(ranked), cover or say("fmea.ranking.nothing_needed")),
    ]


def _basis_row(ranked: RankedMode, study: FmeaStudy) -> list[Text]:
    mode, entry = ranked.mode, ranked.mode.entry
    basis: list[Span] = [say("fmea.basis.analysts")]
    if (system := mode.system) and (name := mode.component):
        link = Link(name, system_path(system)) if system.id in study.reviewed else name
        if ranked.probability is None:
            key = "fmea.basis.analysts_instead" if entry.occurrence else "fmea.basis.nothing"
            basis = say_with(key, component=link)
        else:
            key = "fmea.basis.probability_within" if system.hours else "fmea.basis.probability"
            chance, hours = figure(ranked.probability), figure(system.hours)
            basis = say_with(key, component=link, probability=chance, hours=hours)
    place = Code(entry.where().reference)
    return [mode_name(ranked), entry.function, basis, entry.prevention, entry.controls, place]


def _miswritten(study: FmeaStudy) -> Iterator[Block]:
    items: list[Text] = [
        say_with(
            "fmea.miswritten.item",
            place=Code(each.mode.entry.where("rpn").reference),
            written=each.mode.entry.rpn,
            mode=mode_name(each),
            rpn=each.stated_rpn or each.rpn,
        )
        for each in study.modes
        if each.miswritten
    ]
    if items:
        yield from (Heading(say("fmea.miswritten.heading")), Bullets(items))


def _scales(study: FmeaStudy) -> Table:
    scales = study.scales
    severity, detection = (
        dict(enumerate(map(term, s), 1)) for s in (scales.severity, scales.detection)
    )
    occurrence = {rating: figure(least) for rating, least in scales.occurrence.items()}
    rows = [
        [str(rating), *(scale.get(rating, "") for scale in (severity, occurrence, detection))]
        for rating in range(max(scales.tops.values()), 0, -1)
    ]
    return Table([say(f"fmea.scales.columns.{name}") for name in _SCALES], rows, [0])
