"""An interval as a task list writes it: in one cell, or in a cell for each unit."""

import re
from collections.abc import Mapping

from mxrules.model.quantities import UNIT_WORDS, Clock, Interval, Quantity, Unit
from mxrules.problems import BadValue
from mxrules.read.tables.cells.grid import means_nothing
from mxrules.read.tables.tasks.intervals import AMOUNT_COLUMNS, UNIT_OF_COLUMN
from mxrules.read.tables.tasks.notation import split_labels, split_note, with_figures
from mxrules.revision.dossier.multiples import amount_text, interval_text

_UNIT = "interval_unit"
_UNIT_WORDS = UNIT_WORDS | {"M": Unit.MO}


def interval_cells(interval: Interval, old: Mapping[str, str]) -> dict[str, str]:
    """The cells that change, given the row's present cell in each interval column."""
    figures = {name: figures_of(text) for name, text in old.items()}
    noted = {name for name, text in old.items() if figures[name] != text}
    return {
        name: with_figures(old[name], text) if name in noted else text
        for name, text in _new_figures(interval, figures, noted).items()
    }


def figures_of(cell: str) -> str:
    """Without a labelled threshold or a note."""
    return split_note(split_labels(cell)[1]).figures


def _new_figures(interval: Interval, old: Mapping[str, str], noted: set[str]) -> dict[str, str]:
    filled = [name for name in AMOUNT_COLUMNS if _is_filled(old.get(name, ""))]
    new = dict.fromkeys(filled, "")
    places = {term: _column_for(term, old, filled) for term in interval}
    in_words = "interval" in filled and re.search(r"[^\W\d]", old["interval"])
    shared = [name for name in places.values() if name in ("interval", "interval_calendar")]
    if "interval" in old and (in_words or None in places.values() or len(shared) > 1):
        new["interval"] = interval_text(interval)
        places = {term: name for term, name in places.items() if name in set(filled) - {"interval"}}
    for term, name in places.items():
        if name is None:
            raise BadValue(f"has no column for {term}", "add one, or an `interval` column")
        bare = term.amount % 1 == 0 and ":" not in old[name] and name not in noted
        if name in UNIT_OF_COLUMN:
            bare = bare and UNIT_OF_COLUMN[name] is term.unit
        elif (bare := bare and _UNIT in old) and _unit_of(old) is not term.unit:
            new[_UNIT] = term.unit
        new[name] = amount_text(term) if bare else f"{amount_text(term)} {term.unit}"
    return {name: text for name, text in new.items() if text != old[name]}


def _column_for(term: Quantity, old: Mapping[str, str], filled: list[str]) -> str | None:
    """The column that holds the term's clock today, else the one most meant for it."""
    own = [name for name, unit in UNIT_OF_COLUMN.items() if unit is term.unit]
    near = [name for name, unit in UNIT_OF_COLUMN.items() if unit.gauge == term.unit.gauge]
    calendar = ["interval_calendar"] if term.unit.gauge == Clock.DAYS else []
    general = ["interval"] if _UNIT in old else []
    today = general if (unit := _unit_of(old)) and unit.gauge == term.unit.gauge else []
    in_use = [name for name in (*own, *calendar, *today) if name in filled]
    return next((n for n in (*in_use, *own, *calendar, *general, *near) if n in old), None)


def _unit_of(old: Mapping[str, str]) -> Unit | None:
    return _UNIT_WORDS.get(old.get(_UNIT, "").upper())


def _is_filled(text: str) -> bool:
    return not means_nothing(text) and text != "0"
