"""A number as a spreadsheet's format shows it, where the format adds a unit, zeros or dashes."""

import re

_TOKEN = re.compile(r'"([^"]*)"|\\(.)|(\[[^\]]*\]|[_*].)|(?i:(General))|(.)', re.DOTALL)
_DATE_OR_SCIENCE = set("dDmMyYhHsSeE@?")
_NUMBER = re.compile(r"(\d+)(?:\.(\d+))?")


def adds_to_a_number(code: str) -> bool:
    return any(as_formatted(number, code) != number for number in ("1", "1.1"))


def as_formatted(number: str, code: str) -> str:
    """`8000 FH` for 8000 under `0 "FH"`. No figure is rounded away, and none is grouped."""
    match, pieces = _NUMBER.fullmatch(number), _pieces(code)
    places = [index for index, (_, is_place) in enumerate(pieces) if is_place]
    if not match or not places:
        return number
    before = "".join(text for text, _ in pieces[: places[0]])
    after = "".join(text for text, _ in pieces[places[-1] + 1 :])
    if "%" in before + after:
        return number
    inner = [piece for piece in pieces[places[0] : places[-1] + 1] if piece != (",", False)]
    point = inner.index((".", False)) if (".", False) in inner else len(inner)
    decimals = (match[2] or "").ljust(inner[point:].count(("0", True)), "0")
    figure = _filled(match[1], inner[:point]) + (f".{decimals}" if decimals else "")
    return f"{before}{figure}{after.removeprefix('.')}".strip()


def _pieces(code: str) -> list[tuple[str, bool]]:
    """The format of a positive number as (text, whether it is a digit's place); none for a date."""
    pieces = []
    for quoted, escaped, _, general, plain in _TOKEN.findall(code):
        if plain == ";":
            break
        if plain in _DATE_OR_SCIENCE:
            return []
        if general or plain in ("0", "#"):
            pieces.append((plain or "#", True))
        elif text := quoted or escaped or plain:
            pieces.append((text, False))
    return pieces


def _filled(digits: str, pieces: list[tuple[str, bool]]) -> str:
    """The digits put in their places from the right, as in `00-000`."""
    written = ""
    for text, is_place in reversed(pieces):
        if not is_place:
            written = text + written
        elif digits or text == "0":
            written, digits = (digits[-1:] or "0") + written, digits[:-1]
    return digits + written
