"""Joins the findings table to the task cards, by work order."""

import polars as pl

from mxrules.read.tables.records.flaws import quoted
from mxrules.read.tables.records.intake import Intake
from mxrules.read.tables.records.layouts import Grade, Kind

_PLACE = ("file", "row")
_CARD = pl.Schema(
    {"file": pl.UInt16(), **dict.fromkeys(("row", "task", "tail"), pl.UInt32()), "date": pl.Date()}
    | dict.fromkeys(("excluded", "order"), pl.UInt32())
)
_MENDED = "export its card too, correct the number"


def join_findings(
    findings: pl.DataFrame, rows: pl.DataFrame, intake: Intake
) -> tuple[pl.DataFrame, pl.DataFrame, pl.DataFrame]:
    """`rows` with each finding on its card; the findings that stand; and the cards left to choose.

    A finding that names no task, in a work order of several, has its `order` and a null `task`.
    The cards are those of such work orders.
    """
    every = pl.concat([_CARD.to_frame(), *intake.cards])
    cards = every.sort("excluded", *_PLACE, nulls_last=False)
    cards = cards.unique(["order", "task", "tail", "date"], keep="first", maintain_order=True)
    named = pl.col("task") != intake.listed
    findings = findings.filter(pl.col("grade") != Grade.NONE.value)
    findings = findings.join(intake.described().select(*_PLACE, "work_order", "ata"), on=_PLACE)
    on = [("order",), ("order", "task")]
    halves = findings.filter(~named), findings.filter(named)
    joined = pl.concat(
        half.join(_summed_up(cards, keys), on=keys, how="left")
        for half, keys in zip(halves, on, strict=True)
    ).sort(_PLACE)
    joined = _without_doubts(joined, cards, intake)
    gone = pl.col("excluded").is_not_null()
    intake.exclusions.add_faults(joined.filter(gone).select("excluded", "card_task"))
    joined = joined.filter(~gone).with_columns(tail="card_tail", date="card_date")
    settled = joined.filter(pl.col("tasks") == 1).with_columns(task="card_task")
    left = joined.filter(pl.col("tasks") > 1).with_columns(task=pl.lit(None, pl.UInt32))
    choices = cards.filter(pl.col("excluded").is_null()).join(left, on="order", how="semi")
    kept = (*_PLACE, "order", "task", "tail", "date", "grade")
    return _graded(rows, settled, every), pl.concat([settled, left]).select(kept), choices


def _summed_up(cards: pl.DataFrame, keys: tuple[str, ...]) -> pl.DataFrame:
    every_one_out = pl.col("excluded").is_not_null().all()
    return cards.group_by(keys).agg(
        card_task=pl.col("task").first(),
        card_tail=pl.col("tail").first(),
        card_date=pl.col("date").first(),
        tasks=pl.col("task").n_unique(),
        tails=pl.col("tail").n_unique(),
        cards=pl.len(),
        excluded=pl.when(every_one_out).then(pl.col("excluded").min()),
    )


def _without_doubts(joined: pl.DataFrame, cards: pl.DataFrame, intake: Intake) -> pl.DataFrame:
    """A finding that is unreadable, or has no one card, holds each task that it may be of."""
    order, task = (
        quoted(pl.col("work_order").fill_null("")),
        quoted(intake.tasks.spelled(pl.col("task"))),
    )
    named, live = pl.col("task") != intake.listed, pl.col("excluded").is_null()
    unread = intake.flaws.take(pl.col("kind") == Kind.FINDINGS.value)
    for (column, hint), part in unread.partition_by("column", "hint", as_dict=True).items():
        flawed = joined.join(part.select(*_PLACE, "cause"), on=_PLACE)
        intake.flaws.add(_blamed(flawed, cards, intake), str(column), pl.col("cause"), str(hint))
    joined = joined.filter(~pl.col("flawed"))
    faults = (
        (
            pl.col("cards").is_null() & named,
            pl.format("is {}, but no card of {} has that work order", order, task),
            _MENDED,
        ),
        (
            pl.col("cards").is_null() & ~named,
            pl.format("is {}, but no card has that work order", order),
            _MENDED,
        ),
        (
            live & ((pl.col("cards") > pl.col("tasks")) | (pl.col("tails") > 1)),
            pl.format(
                "is {}, which has cards of several aircraft, or of one task on several days", order
            ),
            "give each its own work order, name the finding's `task`",
        ),
    )
    # The number may be the finding's own, and only by chance that of a card.
    elsewhere = (
        (pl.col("tail") != 0) & (pl.col("tails") == 1) & (pl.col("tail") != pl.col("card_tail"))
    )
    own, other = (quoted(intake.tails.spelled(pl.col(name))) for name in ("tail", "card_tail"))
    if joined.select(elsewhere.any()).item():
        cause = pl.format("is {}, but the work order {} is of {}", own, order, other)
        doubted = _blamed(joined.filter(elsewhere).with_columns(cause=cause), cards.clear(), intake)
        intake.flaws.add(doubted, "tail", pl.col("cause"), "correct one of them")
        joined = joined.filter(~elsewhere.fill_null(False))
    for wrong, cause, hint in faults:
        if (doubted := joined.filter(wrong)).height:
            blamed = _blamed(doubted.with_columns(cause=cause), cards, intake)
            intake.flaws.add(blamed, "work_order", pl.col("cause"), hint)
            joined = joined.filter(~wrong.fill_null(False))
    return joined


def _blamed(doubted: pl.DataFrame, cards: pl.DataFrame, intake: Intake) -> pl.DataFrame:
    """Each row under its own listed task; else its work order's, its chapter's, or every task."""
    listed = (pl.col("task") < intake.listed) | pl.col("task").is_in(list(intake.parts))
    others = doubted.filter(~listed).drop("task")
    tasks = (
        cards.join(others, on="order", how="semi").group_by("order").agg(pl.col("task").unique())
    )
    of_order = {order: intake.scopes.of_tasks(own) for order, own in tasks.sort("order").rows()}
    of_code = {ata: intake.scopes.number(ata) for ata in others["ata"].drop_nulls().unique().sort()}
    scope = pl.coalesce(
        pl.col("order").replace_strict(of_order, default=None, return_dtype=pl.UInt32),
        pl.col("ata").replace_strict(of_code, default=None, return_dtype=pl.UInt32),
        pl.lit(intake.listed, pl.UInt32),
    )
    return pl.concat(
        [doubted.filter(listed), others.with_columns(task=scope).select(doubted.columns)]
    )


def _graded(rows: pl.DataFrame, settled: pl.DataFrame, cards: pl.DataFrame) -> pl.DataFrame:
    """A card has one finding: the worst."""
    worst = settled.group_by("order", "task").agg(found=pl.col("grade").max())
    found = cards.join(worst, on=("order", "task")).select(*_PLACE, "found")
    if not found.height:
        return rows
    rows = rows.join(found, on=_PLACE, how="left", maintain_order="left")
    return rows.with_columns(grade=pl.max_horizontal("grade", "found")).drop("found")
