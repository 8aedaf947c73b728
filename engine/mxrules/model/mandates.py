"""Finds a mandate's name in a user's text, however it is spelt. The names are the rules'."""

import re
import unicodedata
from collections.abc import Iterable
from dataclasses import dataclass
from functools import lru_cache

from mxrules.model.rules import Rules

_LETTER = r"[^\W\d_]"
_STARS = r"(?!\s*\*)"
_LONGEST_ACRONYM = 5
_CATEGORIES = re.compile(r"\bMRB[ -]?([5-9](?:(?:[ ,;/&+]|AND)+[5-9])*)(?![\d-]|\.\d)")


def categories_in(source: str) -> list[int]:
    """Those that a source such as `MRB 6,9` names."""
    return [int(each) for each in re.findall("[5-9]", "".join(_CATEGORIES.findall(source.upper())))]


@dataclass(frozen=True)
class MandateWords:
    names: tuple[str, ...]
    lookalikes: tuple[str, ...] = ()

    @classmethod
    def of(cls, rules: Rules) -> "MandateWords":
        names = (*rules.words("sources.protected"), *rules.words("sources.mandates"))
        return cls(names, rules.words("sources.lookalikes"))

    def named_in(self, text: str) -> dict[str, str]:
        """Each name that the text holds, with its spelling there."""
        text = plain(text)
        if not _any_of(self.names).search(text):
            return {}
        text = _any_of(self.lookalikes).sub(";", text)
        found = ((name, _any_of((name,)).search(text)) for name in self.names)
        return {name: match[0] for name, match in found if match}


def plain(text: str) -> str:
    """With no wide letters, invisible marks or typographic dashes."""
    if text.isascii():
        return text
    kinds = ((each, unicodedata.category(each)) for each in unicodedata.normalize("NFKC", text))
    return "".join("-" if kind == "Pd" else each for each, kind in kinds if kind != "Cf")


@lru_cache(maxsize=256)
def _any_of(names: tuple[str, ...]) -> re.Pattern[str]:
    spellings = "|".join(each for name in names for each in _spellings(name)) or "(?!)"
    return re.compile(rf"(?<!{_LETTER})(?:{spellings})(?!{_LETTER}){_STARS}", re.IGNORECASE)


def _spellings(name: str) -> Iterable[str]:
    stem = name.rstrip("* ")
    stars = r"\.?" + r"\s*\*" * name.count("*") if "*" in name else r"(?!\.\s*\*)"
    if not (stem.isalpha() and len(stem) <= _LONGEST_ACRONYM):
        if words := re.findall(r"[^\W_]+", stem):
            yield r"[\W_]*".join(words) + "s?" + stars
        return
    # ADs is a plural, and ADS another system.
    plural = "s?" if len(stem) > 2 else "(?-i:s)?"
    yield r"(?:\s?[./\\]\s?)?".join(stem) + plural + stars
    # "A D-ring" and "rows A-D" name nothing, so two loose letters need a number after them.
    yield r"[\s._/-]{1,3}".join(stem) + stars + ("" if len(stem) > 2 else r"(?=\W{0,3}\d\d)")
