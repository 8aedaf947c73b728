"""The rules' own words by key, and a programme's wording of them. They bear on no decision."""

from collections.abc import Mapping

from mxrules.model.rules import PLACEHOLDER
from mxrules.problems import NOWHERE, Problems, suggest
from mxrules.read.wording import hint_for_key
from mxrules.wording.catalogue import RULESET, SHIPPED, Wording


class RuleWords:
    """Every text of the rules that a dossier can show passes through this as they are compiled."""

    def __init__(self, wording: Wording = SHIPPED) -> None:
        self._own = wording.own
        self.written: dict[str, str] = {}

    def __call__(self, path: str, text: str) -> str:
        key = f"{RULESET}.{path}"
        if text:
            self.written[key] = text
        return " ".join(self._own[key].text.split()) if key in self._own else text


def check_rule_words(wording: Wording, written: Mapping[str, str]) -> None:
    problems, known = Problems(), list(written)
    for key, entry in wording.own.items():
        if not key.startswith(f"{RULESET}."):
            continue
        problems.raise_if_flooded()
        place = entry.location or NOWHERE
        if key not in written:
            problems.add(place, f"the rules have no text `{key}`", hint_for_key(key, known))
            continue
        wanted, given = (PLACEHOLDER.findall(text) for text in (written[key], entry.text))
        if "{{" in entry.text and "{{" not in written[key]:
            problems.add(place, "the rules' words are not Jinja", "write a figure as {name}")
        elif unknown := [name for name in given if name not in wanted]:
            hint = suggest(unknown[0], wanted) if wanted else "this text has none"
            problems.add(place, f"`{key}` has no placeholder `{unknown[0]}`", hint)
        elif lost := [name for name in wanted if name not in given]:
            problems.add(place, f"`{key}` must show `{lost[0]}`", f"put {{{lost[0]}}} in it")
    problems.raise_if_any()
