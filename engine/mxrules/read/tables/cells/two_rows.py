"""A header of two rows, such as `Interval` over `Threshold` and `Repeat`, as one row."""

import re
from dataclasses import replace
from itertools import zip_longest

from mxrules.read.tables.cells.grid import HeadRow

_FIGURE = re.compile(r"(?<![\w-])\d+(?![\d\s]*%|(?i:st)\b)")


def stacked(upper: HeadRow, lower: HeadRow) -> HeadRow | None:
    """The two rows as one, if the second follows the first and could be headers.

    A heading that is merged sideways is in its first cell only, and stands over the next too.
    """
    if lower.row != upper.last_line + 1 or lower.dialect != upper.dialect or not any(lower.cells):
        return None
    if any(map(_FIGURE.search, lower.cells)):
        return None
    parts, heading = [], ""
    for top, own in zip_longest(upper.cells, lower.cells, fillvalue=""):
        own = "" if own == top else own
        heading = (top or heading) if own else ""
        parts.append((heading or top, own))
    cells = tuple(" ".join(filter(None, part)) for part in parts)
    rows = (upper.cells, lower.cells)
    return replace(upper, last_line=lower.last_line, cells=cells, parts=tuple(parts), rows=rows)


def spans_columns(header: HeadRow) -> bool:
    """Whether some heading stands over several columns."""
    headings = [heading for heading, own in header.parts if heading and own]
    return len(set(headings)) < len(headings)
