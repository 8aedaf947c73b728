"""The wording inside a script or a style sheet, where the browser fills in the fields."""

import json
import re

from mxrules.report.document import Code, say_with
from mxrules.wording.phrases import say


def parts(key: str, **fields: str) -> list[tuple[bool, str]]:
    """An entry in order: its words, and for each field the code that stands for it."""
    said = say_with(key, **{name: Code(code) for name, code in fields.items()})
    return [(True, part.text) if isinstance(part, Code) else (False, str(part)) for part in said]


def css_text(text: str) -> str:
    return re.sub(r"[^ \w·-]", lambda match: f"\\{ord(match[0]):06x} ", text)


def say_in_css(key: str, **fields: str) -> str:
    return " ".join(t if is_code else f'"{css_text(t)}"' for is_code, t in parts(key, **fields))


def say_in_js(key: str, **fields: str) -> str:
    if not fields:
        return json.dumps(say(key))
    pieces = (
        f"${{{text}}}" if is_code else re.sub("[`$]", r"\\\g<0>", json.dumps(text)[1:-1])
        for is_code, text in parts(key, **fields)
    )
    return f"`{''.join(pieces)}`"
