"""What a row says of its fault in words. It is shown, and tells one report from another."""

import polars as pl

from mxrules.model.defects import DETAILS
from mxrules.read.tables.cells.grid import NOTHING
from mxrules.read.tables.cells.table import Table

_LONGEST_NOTHING = max(map(len, NOTHING))
_UNSEEN = r"[\u00ad\u200b-\u200f\u2060\ufeff]"


def plain(cells: pl.Series) -> pl.Series:
    """Each cell on one line, without stray spaces; null where it says nothing."""
    text = pl.col("cell").str.replace_all(_UNSEEN, "").str.replace_all(r"[\s\p{Cc}]+", " ")
    text = text.str.strip_chars().str.replace(r'^="(.*)"$', "$1")
    said = pl.when(~pl.col("cell").str.to_lowercase().is_in(NOTHING)).then("cell")
    return cells.to_frame("cell").select(text).select(said).to_series()


def details(table: Table, wanted: pl.Series) -> pl.DataFrame:
    """The `DETAILS` of the `wanted` rows. A column that the file lacks is null."""
    nothing = pl.repeat(None, int(wanted.sum()), dtype=pl.String, eager=True)
    return pl.DataFrame(
        {
            name: plain(table.cells(name).filter(wanted)) if name in table else nothing
            for name in DETAILS
        }
    )


def number_key(number: pl.Expr) -> pl.Expr:
    """A report's or work order's number as it is matched. A spreadsheet drops its first zeros."""
    return number.str.to_uppercase().str.strip_chars_start("0")


def order_keys(cells: pl.Series) -> pl.Series:
    """Of a column of work orders, which may have millions. Few of them need tidying."""
    untidy = (
        cells.str.contains(r"[^!-<>-~]") | (cells.str.len_bytes() <= _LONGEST_NOTHING)
    ).arg_true()
    tidied = cells.clone().scatter(untidy, plain(cells.gather(untidy))) if len(untidy) else cells
    return pl.select(number_key(pl.lit(tidied))).to_series()


def identity() -> pl.Expr:
    """What tells a defect from others of its day: its report's number, or its code and text."""
    letters = (
        pl.col("text")
        .str.normalize("NFKC")
        .str.to_uppercase()
        .str.replace_all(r"[^\p{L}\p{N}]", "")
    )
    described = pl.concat_str(pl.col("ata").fill_null(""), letters.fill_null(""), separator=" ")
    return pl.coalesce(pl.lit("#") + number_key(pl.col("report")), described)


def link_key() -> pl.Expr:
    """What a link knows a defect by in any export. `tail_key` is the tail as it is matched."""
    of_card = pl.lit("order ") + number_key(pl.col("work_order"))
    of_day = pl.format("{} {}", "tail_key", "date")
    return pl.format("{} {}", pl.coalesce(of_card, of_day), identity())
