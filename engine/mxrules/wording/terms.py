"""A word that the rules compute with, such as a role or a fact's value, as a dossier shows it."""

import re

from mxrules.wording.catalogue import RULESET, wording_in_force

TERMS = "terms"


def term_path(word: str) -> str:
    """Its key under `ruleset`: `terms.No_effect` for `No effect`."""
    name = re.sub(r"\W+", "_", word)
    return f"{TERMS}.{name}"


def is_code(word: str) -> bool:
    """One such as `GVI` or `MRB`, which is the same in every language."""
    return word == word.upper()


def term(word: str, usual: str = "") -> str:
    """The programme's own word for it, or else `usual`, or else the word itself."""
    own = wording_in_force().own
    entry = own.get(f"{RULESET}.{term_path(word)}") if own and not is_code(word) else None
    return " ".join(entry.text.split()) if entry else usual or word
