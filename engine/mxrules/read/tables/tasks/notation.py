"""What stands in an interval's cell besides its figures: a labelled threshold, and a note."""

import re
from typing import NamedTuple

from mxrules.model.quantities import MAX_QUANTITY_LENGTH, TERM, WHICHEVER_FIRST
from mxrules.model.tables import RAISED_MARKS

_LABEL = re.compile(
    r"(?i)(?<![A-Z])(?:(T|TH|THR|THRESH?|THRESHOLD|INITIAL)|I|INT|INTERVAL|R|RI|RPT|REP|REPEAT)"
    r"\.?(?:\s*[:=]|(?<=[A-Z]{3})\s(?=\d))"
)
_MARK = re.compile(rf"(?i)[{RAISED_MARKS}]+|[(\[](?:\d\d?|[A-Z])[)\]]")
_NUMBERED_NOTE = re.compile(r"(?i)(?<=NOTE) ?\d\d?(?=\s*(?:$|[)\],;]|OR\b))")
_JOINTS = re.compile(r"(?i)(?:[\s,;/.]|\bOR\b)*")
_NO_NOTE = re.compile(r"(?i)\d|\b(?:AND|THEN|THEREAFTER|LAST|LATER|LATEST|PLUS)\b|[-+±<>]\s*$")


class Noted(NamedTuple):
    figures: str
    note: str = ""


def split_labels(cell: str) -> tuple[str, str]:
    """The threshold and the interval of `T: 12 YE I: 6 YE`. With no label, all is the interval."""
    labels = list(_LABEL.finditer(cell[:MAX_QUANTITY_LENGTH]))
    is_threshold = [bool(label[1]) for label in labels]
    if not labels or len(set(is_threshold)) < len(labels) or cell[: labels[0].start()].strip():
        return "", cell
    ends = [*(label.start() for label in labels[1:]), len(cell)]
    parts = {
        first: cell[label.end() : end].strip(" \t\r\n,;/")
        for first, label, end in zip(is_threshold, labels, ends, strict=True)
    }
    return parts.get(True, ""), parts.get(False, "")


def split_note(text: str) -> Noted:
    """The figures and the words of `6000 FH or ENG CNG`.

    Words that change what the figures mean, such as `whichever comes last`, are no note: the text
    then comes back whole, to be refused.
    """
    if len(text) > MAX_QUANTITY_LENGTH or _LABEL.search(text):
        return Noted(text)
    terms, words = [], []
    for line in _MARK.sub("", text).splitlines():
        line = WHICHEVER_FIRST.sub("", " ".join(line.split()))
        # A note's own number is masked, so that it is not taken for a figure.
        masked = _NUMBERED_NOTE.sub(lambda number: "_" * len(number[0]), line)
        found = list(TERM.finditer(masked))
        terms += [term[0] for term in found]
        edges = [0, *(edge for term in found for edge in term.span()), len(line)]
        for start, end in zip(edges[::2], edges[1::2], strict=True):
            if _NO_NOTE.search(masked[start:end]):
                return Noted(text)
            if not _JOINTS.fullmatch(line[start:end]):
                words.append(re.sub(r"(?i)^[\s,;/]+|(?:[\s,;/]|\bOR\b)+$", "", line[start:end]))
    note = " ".join([*words, *_MARK.findall(text)])
    return Noted(" or ".join(terms), note) if terms and note else Noted(text)


def with_figures(cell: str, figures: str) -> str:
    """A cell with other figures for its interval. Its threshold and its note stay."""
    interval = split_labels(cell)[1]
    before, _, after = cell.rpartition(interval) if interval else (cell, "", "")
    return f"{before}{figures} {split_note(interval).note}".strip() + after
