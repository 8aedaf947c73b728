"""Whether a task's applicability fits each aircraft: yes, no, or unknown (None).

Blocks are parted by `OR`. In a block, names of one kind are alternatives, and all else must hold.
"""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache

from mxrules.model.task import match_key
from mxrules.problems import BadValue
from mxrules.read.tables.cells.grid import means_nothing, shown, tidy

Verdicts = tuple[bool | None, ...]
"""One for each aircraft."""

KINDS = ("tail", "group", "model", "engine")
_EVERY = re.compile(r"ALL(?: (?:AIRCRAFT|A/C|AIRPLANES|MODELS|ENGINES|TAILS))?")
_MOD_WORD = r"(?:MODS?|SB|S/B)(?![A-Z])[-. ]*"
_MOD = re.compile(rf"\b(PRE|POST)(?![A-Z])[- ]*(?:{_MOD_WORD})?(\w[\w./-]*)(?: ?\(([^()]*)\))?")
_KIND_NAMED = re.compile(r"(TAIL|GROUP|MODEL|ENGINE)S?[: ] ?(.+)")
_RANGE_MARK = re.compile(r" (?:TO|THRU|THROUGH) | ?(?:\.\.+|-) ?")
_NOT_KNOWN = re.compile(r".*\?.*|UNK(?:NOWN)?|TB[ACD]|#.*")
_NOT_DONE = re.compile(
    r"\b(?:NOT?|N/A|PENDING|PLANNED|OPEN|DUE|DEFERRED|PARTI?AL|PARTLY|REMOVED)\b"
)
"""Beside a number, such a word leaves open which of the cell's modifications are embodied."""
_IN_THOUSANDS = re.compile(r"\d{1,3}(?:[,.'\s]\d{3})+")
_LONGEST = 4000
_HOW = "write ALL, or tails, groups, models or engines as the aircraft table has them, or POST 123"


class Fitter:
    """Judges applicabilities against one fleet. `columns` has the `KINDS`, and `mods`."""

    def __init__(self, columns: Mapping[str, Sequence[str | None]]) -> None:
        self._names = {kind: [n and match_key(n) for n in columns[kind]] for kind in KINDS}
        self._known = {kind: set(filter(None, names)) for kind, names in self._names.items()}
        # A column with nothing in it hasn't been filled in.
        kept = any(columns["mods"])
        self._mods = [_embodied(cell) if kept else None for cell in columns["mods"]]
        self._as_one_mod = list(map(_as_one_number, columns["mods"]))
        self._size = len(self._mods)

    def verdicts(self, text: str) -> tuple[Verdicts, set[str]]:
        """Also the columns of the aircraft table that it asks about. May raise `BadValue`."""
        if len(text) > _LONGEST:
            raise BadValue(f"is longer than {_LONGEST:,} characters", "give the aircraft a group")
        text, asked = tidy(text).upper(), set[str]()
        if means_nothing(text):
            return (True,) * self._size, asked
        blocks = []
        for block in re.split(r"(?<!\S)OR(?!\S)", text):
            clauses = list(self._clauses(block))
            if not clauses:
                raise BadValue("has an `OR` with nothing on one side", "complete or remove it")
            asked.update(kind for kind, _ in clauses)
            blocks.append(_each(False, (verdicts for _, verdicts in clauses)))
        return _each(True, blocks), asked - {"tail"}

    def _clauses(self, block: str) -> Iterator[tuple[str, Verdicts]]:
        for when, mod, bulletin in _MOD.findall(block):
            names = {_mod_key(mod), *(_embodied(bulletin) or ())}
            has = (
                None if own is None or as_one in names else not names.isdisjoint(own)
                for own, as_one in zip(self._mods, self._as_one_mod, strict=True)
            )
            yield "mods", tuple(own if own is None else own == (when == "POST") for own in has)
        alternatives: dict[str, list[Verdicts]] = {}
        for item in re.split(r"[\r\n,;&]|(?<!\S)AND(?!\S)", _MOD.sub("\n", block)):
            for kind, verdicts in self._item(match_key(item)) if item.strip() else ():
                alternatives.setdefault(kind, []).append(verdicts)
        for kind, found in alternatives.items():
            yield kind.strip("*"), _each(True, found)

    def _item(self, item: str) -> list[tuple[str, Verdicts]]:
        if _EVERY.fullmatch(item):
            return [("*tail", (True,) * self._size)]
        if found := self._in_fleet(item) or self._range(item):
            return [found]
        if named := _KIND_NAMED.fullmatch(item):
            kind = named[1].lower()
            found = self._range(named[2]) if kind == "tail" else None
            if found or kind != "group" or named[2] in self._known[kind]:
                return [found or (kind, self._compared(kind, named[2]))]
        words = item.split() if " " in item else item.split("/")
        if len(words) > 1 and all(words):
            return [found for word in words for found in self._item(word)]
        if absent := self._kind_of_stranger(item):
            return [(absent, self._compared(absent, item))]
        raise BadValue(f"has {shown(item)}, which names nothing in the aircraft table", _HOW)

    def _in_fleet(self, name: str) -> tuple[str, Verdicts] | None:
        """A name that is both a group and a model fits where the two agree."""
        kinds = [k for k in KINDS if any(_fits(k, name, n) is not False for n in self._known[k])]
        if not kinds:
            return None
        readings = zip(*(self._compared(kind, name) for kind in kinds), strict=True)
        return kinds[-1], tuple(each[0] if len(set(each)) == 1 else None for each in readings)

    def _compared(self, kind: str, name: str) -> Verdicts:
        verdicts = {own: _fits(kind, name, own) for own in self._known[kind]}
        return tuple(verdicts.get(own or "") for own in self._names[kind])

    def _range(self, item: str) -> tuple[str, Verdicts] | None:
        for mark in _RANGE_MARK.finditer(item):
            first, last = item[: mark.start()], item[mark.end() :]
            if self._like_a_tail(first) and self._like_a_tail(last):
                low, high = _in_order(first), _in_order(last)
                if low <= high:
                    tails = (_in_order(tail or "") for tail in self._names["tail"])
                    return "tail", tuple(low <= tail <= high for tail in tails)
        return None

    def _like_a_tail(self, name: str) -> bool:
        return any(_shape(name) == _shape(tail) for tail in self._known["tail"])

    def _kind_of_stranger(self, name: str) -> str | None:
        """A maker's list names models and engines, and an old list tails, that the fleet lacks."""
        if not re.search(r"\d|\w-\w", name):
            return None
        if self._like_a_tail(name):
            return "tail"
        if any(_family(name) == _family(model) for model in self._known["model"]):
            return "model"
        starts_as_a_tail = any(
            self._like_a_tail(name[: mark.start()]) for mark in re.finditer("[-/]", name)
        )
        is_designation = re.fullmatch(r"(?!SB|MOD|MSN)[A-Z]+-?\d[\w/-]*", name)
        return (
            "engine" if is_designation and self._known["engine"] and not starts_as_a_tail else None
        )


def _each(decisive: bool, verdicts: Iterable[Verdicts]) -> Verdicts:
    """Kleene's OR where `decisive` is True, and AND where it is False."""
    return tuple(
        decisive if decisive in each else None if None in each else not decisive
        for each in zip(*verdicts, strict=True)
    )


def _fits(kind: str, name: str, own: str) -> bool | None:
    """`A320` fits an `A320-214`. `A320-214` may fit an `A320`, and `A320-200` an `A320-214`."""
    if kind in ("tail", "group"):
        return name == own
    asked, has = _pieces(name), _pieces(own)
    if asked and has[: len(asked)] == asked:
        return True
    if not asked or asked[: len(has)] == has:
        return None
    series = re.fullmatch(r"(.+[- ]\d)(?:00|XX)", name)
    return None if series and own.startswith(series[1]) else False


@cache
def _pieces(name: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d+|[^\W\d_]+", name))


@cache
def _shape(tail: str) -> str:
    """What the tails of one register share: `N99AA` for N104EX."""
    return tail[:1].strip("0123456789") + re.sub(r"[^\W\d]", "A", re.sub(r"\d+", "9", tail))


def _family(model: str) -> str:
    """What the models of one type share: `A999` for A320-214."""
    return re.sub(r"\d", "9", re.split(r"(?<=\d)\D", model)[0])


def _in_order(tail: str) -> tuple[tuple[int, str], ...]:
    return tuple(
        (len(p.lstrip("0")), p.lstrip("0")) if p.isdigit() else (99, p) for p in _pieces(tail)
    )


def _mod_key(mod: str) -> str:
    """A spreadsheet may write the number 123 as `123.0`."""
    return re.sub(r"^(\d+)\.00?$", r"\1", mod.strip(".")).lstrip("0")


def _as_one_number(cell: str | None) -> str | None:
    """`2,817` may be two modifications, or one that a spreadsheet wrote in thousands."""
    return re.sub(r"\D", "", cell) if cell and _IN_THOUSANDS.fullmatch(cell) else None


def _embodied(cell: str | None) -> frozenset[str] | None:
    if cell is None or _NOT_KNOWN.fullmatch(cell.upper()):
        return None
    if re.search(r"\d", cell) and _NOT_DONE.search(re.sub(r"\bNO\. ?", "", cell.upper())):
        return None
    done = _MOD.sub(
        lambda found: f"{found[2]} {found[3] or ''}" * (found[1] == "POST"), cell.upper()
    )
    words = re.split(r"[\s,;|+&()]+|(?<=\d)/(?=\d)", re.sub(rf"\b{_MOD_WORD}", " ", done))
    return frozenset(filter(None, map(_mod_key, words)))
