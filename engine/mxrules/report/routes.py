"""An approval route's name within a sentence."""

from mxrules.wording.catalogue import is_shipped
from mxrules.wording.phrases import say
from mxrules.wording.terms import term


def route_in_words(route: str) -> str:
    key = f"summary.routes.{route}"
    return say(key) if is_shipped(key) else term(route.replace("_", " "))
