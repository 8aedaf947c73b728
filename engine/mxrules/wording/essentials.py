"""What no rewording may lose: the answer, the deviations, the simulated label and the like."""

import re
from collections.abc import Mapping
from typing import Any

from mxrules.wording.entries import PLAIN_FIELD, Entry

_ESSENTIAL = re.compile(
    r"^answer\.|^task\.verdict|^summary\.asked\.only_task|^sheet\.(still|not_)"
    r"|^inputs\.own_wording|deviation|simulated"
)


def is_essential(key: str) -> bool:
    return bool(_ESSENTIAL.search(key))


def essential_fields(key: str, standard: Entry) -> list[str]:
    """The fields that a rewording must show too."""
    return sorted(set(PLAIN_FIELD.findall(standard.text))) if is_essential(key) else []


def is_blank(text: str) -> bool:
    return not any(each.isprintable() and not each.isspace() for each in text)


def what_is_lost(key: str, said: str, standard: Entry, fields: Mapping[str, Any]) -> str:
    """How a programme's words fall short of the shipped ones with the same fields, if they do."""
    if is_blank(said):
        return "" if is_blank(standard.fill(fields)) else "comes out empty"
    if not is_essential(key):
        return ""
    usual = standard.fill(fields)
    if any(map(str.isalnum, usual)) and not any(map(str.isalnum, said)):
        return "comes out with no word in it"
    for name in essential_fields(key, standard):
        value = str(fields.get(name, "")).casefold()
        if value in usual.casefold() and value not in said.casefold():
            return f"comes out without `{name}`"
    return ""
