"""Lives as life tables that cite their rows, for an authority to refit."""

from collections.abc import Sequence
from io import BytesIO
from itertools import pairwise

import numpy as np
import polars as pl

from mxrules.evidence.airframes import AXIS, Ints
from mxrules.evidence.chains import Chains
from mxrules.evidence.spans import Spans, measure_ages
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock
from mxrules.problems import printable

_AGE_BASES = pl.Series(["known", "assumed", "unknown"])
_ANSWERS = pl.Series(["no", "yes"])


def as_cells(texts: Sequence[str]) -> pl.Series:
    """Users' text on one line, and marked as text where a spreadsheet would run it."""
    lines = [printable(text) for text in texts]
    formulas = ("=", "+", "-", "@")
    cells = [f"'{line}" if line.lstrip().startswith(formulas) else line for line in lines]
    return pl.Series(cells, dtype=pl.String)


def write_tables(
    chains: Chains,
    spans: Spans,
    severity: Severity,
    clock: Clock,
    tails: pl.Series,
    files: pl.Series,
) -> list[bytes]:
    """One CSV file for each task of a batch. They are written as one, and then cut apart."""
    ages = measure_ages(chains, spans, clock)
    origin, entry, sound, end = (
        link[ages.span] for link in (spans.origin, spans.entry, spans.sound, spans.end)
    )
    end = np.where(spans.failed[ages.span], end, sound)
    estimated = chains.estimated[AXIS[clock]]
    any_estimated = estimated[origin] | estimated[entry] | estimated[sound] | estimated[end]

    def cite(prefix: str, links: Ints) -> dict[str, pl.Series]:
        return {
            f"{prefix}_file": files.gather(chains.file[links]),
            f"{prefix}_row": pl.Series(chains.row[links]),
        }

    table = pl.DataFrame(
        {
            "tail": tails.gather(chains.tail[end]),
            "severity": pl.repeat(severity.value, len(end), eager=True),
            "clock": pl.repeat(clock.value, len(end), eager=True),
            "lower": ages.lower,
            "upper": pl.Series(
                np.where(np.isinf(ages.upper), np.nan, ages.upper), nan_to_null=True
            ),
            "entry": ages.entry,
            "estimated": _ANSWERS.gather(any_estimated.view(np.uint8)),
            "age_basis": _AGE_BASES.gather(
                np.where(spans.age_unknown[ages.span], 2, entry != origin)
            ),
            **cite("from", entry),
            **cite("to", end),
        }
    )
    buffer = BytesIO()
    table.write_csv(buffer, float_scientific=False)
    text = buffer.getvalue()
    line_ends = np.flatnonzero(np.frombuffer(text, np.uint8) == ord("\n")) + 1
    cuts = line_ends[chains.task[end].searchsorted(np.arange(len(chains.requests) + 1))].tolist()
    return [text[: cuts[0]] + text[start:stop] for start, stop in pairwise(cuts)]
