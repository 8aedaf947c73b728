"""Lives as life tables that cite their rows, for an authority to refit."""

from collections.abc import Iterator, Sequence
from io import BytesIO
from itertools import product

import numpy as np
import polars as pl
from numpy.typing import NDArray

from mxrules.evidence.airframes import AXIS
from mxrules.evidence.chains import Chains
from mxrules.evidence.spans import Spans, measure_ages
from mxrules.evidence.summary import Severity
from mxrules.model.quantities import Clock
from mxrules.problems import printable

_HEADER = (
    "tail,severity,clock,lower,upper,entry,estimated,age_basis,from_file,from_row,to_file,to_row\n"
)
_CUT = "\0"
"""Parts the tasks' files. No cell holds it, as it is not printable."""
_AGE_BASES, _ANSWERS = ("known", "assumed", "unknown"), ("no", "yes")


class LifeTables:
    """Neighbouring cells of text are joined beforehand, as a fleet has millions of lives."""

    def __init__(self, tails: Sequence[str], files: Sequence[str]) -> None:
        self._tails, names = _as_cells(tails), _as_cells(files)
        self._files = pl.Series(names, dtype=pl.String)
        self._origins = pl.Series(map(",".join, product(_ANSWERS, _AGE_BASES, names)))

    def write(self, chains: Chains, spans: Spans, severity: Severity, clock: Clock) -> list[bytes]:
        """One CSV file for each task of a batch. They are written as one, and then cut apart."""
        ages = measure_ages(chains, spans, clock)
        origin, entry, sound, end = (
            link[ages.span] for link in (spans.origin, spans.entry, spans.sound, spans.end)
        )
        end = np.where(spans.failed[ages.span], end, sound)
        estimated = chains.estimated[AXIS[clock]]
        any_estimated = estimated[origin] | estimated[entry] | estimated[sound] | estimated[end]
        basis = np.where(spans.age_unknown[ages.span], 2, entry != origin)
        kind = any_estimated * len(_AGE_BASES) + basis
        task, starts = chains.task[end], [f"{tail},{severity},{clock}" for tail in self._tails]
        starts += [_CUT + _HEADER + start for start in starts]
        opens_a_file = np.diff(task, prepend=-1) != 0
        columns = (
            _taken(pl.Series(starts), chains.tail[end] + opens_a_file * len(self._tails)),
            ages.lower,
            pl.Series(np.where(np.isinf(ages.upper), np.nan, ages.upper), nan_to_null=True),
            ages.entry,
            _taken(self._origins, kind * len(self._files) + chains.file[entry]),
            chains.row[entry],
            _taken(self._files, chains.file[end]),
            chains.row[end],
        )
        buffer = BytesIO()
        pl.DataFrame({str(place): column for place, column in enumerate(columns)}).write_csv(
            buffer, include_header=False, float_scientific=False, quote_style="never"
        )
        files = dict(zip(task[opens_a_file].tolist(), _cut_apart(buffer.getvalue()), strict=True))
        return [files.get(each) or _HEADER.encode() for each in range(len(chains.requests))]


def _cut_apart(text: bytes) -> Iterator[bytes]:
    """What follows each cut. `find` passes over long texts far quicker than `split`."""
    start = text.find(_CUT.encode()) + 1
    while start:
        following = text.find(_CUT.encode(), start) + 1
        yield text[start : following - 1 if following else None]
        start = following


def _taken(texts: pl.Series, places: NDArray[np.integer]) -> pl.Series:
    return texts[pl.Series(places.astype(np.uint32))]


def _as_cells(texts: Sequence[str]) -> list[str]:
    """Users' text on one line, and marked as text where a spreadsheet would run it."""
    lines = [printable(text) for text in texts]
    formulas = ("=", "+", "-", "@")
    cells = [f"'{line}" if line.lstrip().startswith(formulas) else line for line in lines]
    quoted = ('"{}"'.format(cell.replace('"', '""')) for cell in cells)
    return [q if '"' in c or "," in c else c for c, q in zip(cells, quoted, strict=True)]
