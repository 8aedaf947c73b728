"""A committee's answers to the questions that its rules ask."""

from typing import Annotated, Any

from pydantic import BeforeValidator, PlainValidator

from mxrules.model.base import FileModel
from mxrules.model.scalars import parse_answer, text_of, written_as
from mxrules.problems import BadValue


def _yes_no_or_text(value: Any) -> bool | str:
    """The loader checks a text against the rules, which say what may answer each question."""
    text = text_of(value)
    try:
        return parse_answer(text)
    except BadValue:
        return text


Given = Annotated[
    bool | str, PlainValidator(_yes_no_or_text), written_as("boolean", "string", "number")
]


class Answer(FileModel):
    """Yes, no or a declared fact's value, with the reason if the committee gave one."""

    answer: Given
    rationale: str = ""


def _spelled_out(value: Any) -> Any:
    return value if isinstance(value, dict | Answer) else {"answer": value}


Answers = dict[
    str, Annotated[Answer, BeforeValidator(_spelled_out, json_schema_input_type=Answer | Given)]
]
"""Answers by question. The rulesets say which questions exist."""
