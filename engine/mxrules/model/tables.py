"""How a programme names a table: its files, and the settings needed to read them."""

import re
import unicodedata
from functools import lru_cache
from typing import Annotated, Any, Literal

from pydantic import BeforeValidator, Field

from mxrules.model.base import FileModel, OneOrMore
from mxrules.model.scalars import Name

DateOrder = Literal["day-first", "month-first", "year-first"]
DecimalMark = Literal["point", "comma"]

RAISED_MARKS = "⁰¹²³⁴⁵⁶⁷⁸⁹⁽⁾"
"""A footnote's mark, which is no part of the figure or the header that it follows."""
_UNMARKED = dict.fromkeys(map(ord, RAISED_MARKS))


@lru_cache(maxsize=4096)
def header_key(text: str) -> str:
    """A header as it is matched: `A/C Reg.` is `acreg`."""
    plain = unicodedata.normalize("NFKC", text[:200].translate(_UNMARKED))
    return re.sub(r"[\W_]+", "", plain.casefold())


class TableSource(FileModel):
    """One text file or workbook of a table."""

    file: Name
    sheet: str | None = None
    """The sheet of a workbook."""
    encoding: str | None = None
    """The encoding of a text file that is not UTF-8 or UTF-16, such as cp1252."""
    columns: dict[str, str] = Field(default_factory=dict)
    """The file's header for each of our columns that isn't recognised by itself."""
    values: dict[str, dict[str, str]] = Field(default_factory=dict)
    """For each column, what the file's own codes mean."""
    unused: OneOrMore[str] = ()
    """Headers of columns that are left unread on purpose."""
    date_order: DateOrder | None = None
    """How to read a date such as 03/04/2018."""
    decimal: DecimalMark | None = None
    """The decimal mark, which says how to read a number such as 12.345 or 12,345."""


def _spelled_out(value: Any) -> Any:
    return value if isinstance(value, dict | TableSource) else {"file": value}


TableSourceField = Annotated[
    TableSource, BeforeValidator(_spelled_out, json_schema_input_type=TableSource | str)
]
TableSources = OneOrMore[TableSourceField]
