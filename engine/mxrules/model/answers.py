"""A committee's answers to the questions that its rules ask."""

from typing import Annotated, Any

from pydantic import BeforeValidator

from mxrules.model.base import FileModel
from mxrules.model.scalars import YesNo


class Answer(FileModel):
    """Yes or no, with the reason if the committee gave one."""

    answer: YesNo
    rationale: str = ""


def _spelled_out(value: Any) -> Any:
    return value if isinstance(value, dict | Answer) else {"answer": value}


Answers = dict[
    str, Annotated[Answer, BeforeValidator(_spelled_out, json_schema_input_type=Answer | YesNo)]
]
"""Answers by question. The rulesets say which questions exist."""
