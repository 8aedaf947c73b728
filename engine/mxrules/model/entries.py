"""What the entries of a ruleset file have in common."""

from enum import StrEnum
from typing import Annotated

from pydantic import StringConstraints

from mxrules.model.base import FileModel
from mxrules.model.scalars import Name, written_as

Identifier = Annotated[str, StringConstraints(pattern=r"^[A-Za-z][A-Za-z0-9_]*$", max_length=60)]
ConditionText = Annotated[Name, written_as("string", "boolean")]
Word = Annotated[str, written_as("string", "number", "boolean")]


class Basis(StrEnum):
    PUBLISHED = "published"
    POLICY = "policy"


class Justified(FileModel):
    justification: str = ""
    """Why this departs from the rules that it overlays. The dossier's first page lists it."""
