"""Writes the files that are generated from the code: `python -m tools.generate`."""

import json
from pathlib import Path
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, JsonSchemaValue
from pydantic_core import core_schema

from mxrules.model.compliance import ComplianceFile
from mxrules.model.dispositions import DispositionsFile
from mxrules.model.facts import ENTRIES
from mxrules.model.fmea import FmeaFile
from mxrules.model.history import HistoryFile
from mxrules.model.program import ItemsFile, ProgramFile, TasksFile
from mxrules.model.ruleset import RulesetFile
from mxrules.model.system import SystemFile
from mxrules.model.visit import VisitFile
from mxrules.reviewing.loading import load_rules

CHECKOUT = Path(__file__).parents[1]

SCHEMAS: dict[str, type[BaseModel]] = {
    "program": ProgramFile,
    "ruleset": RulesetFile,
    "tasks": TasksFile,
    "items": ItemsFile,
    "system": SystemFile,
    "fmea": FmeaFile,
    "visit": VisitFile,
    "dispositions": DispositionsFile,
    "compliance": ComplianceFile,
    "revisions": HistoryFile,
}


class EditorSchema(GenerateJsonSchema):
    """An editor types its YAML, where we keep it as text: to it, `revision: 12` is a number."""

    def str_schema(self, schema: core_schema.StringSchema) -> JsonSchemaValue:
        return {**super().str_schema(schema), "type": ["string", "number"]}

    def field_title_should_be_set(self, schema: Any) -> bool:
        return False


def schema_text(model: type[BaseModel]) -> str:
    schema = model.model_json_schema(schema_generator=EditorSchema)
    whole = {"$schema": EditorSchema.schema_dialect, **schema}
    return json.dumps(whole, indent=1, ensure_ascii=False) + "\n"


def facts_page() -> str:
    lines = [
        "# Facts",
        "",
        "What a [condition](rules.md#conditions) can read. `make generated` writes this page from",
        "the code. Every value of a ruleset can be read too, as `rules.GROUP.NAME`,",
        "a [declared fact](rules.md#your-own-facts) as `own.NAME`, and a table as `tables.NAME`.",
        "",
        "| a walk that starts at | answers | and reads |",
        "| --- | --- | --- |",
        *(f"| `{n}` | {entry.asks} | {', '.join(entry.reads)} |" for n, entry in ENTRIES.items()),
    ]
    facts = load_rules().vocabulary.facts
    for group in dict.fromkeys(name.partition(".")[0] for name in facts):
        lines += ["", f"## {group}", "", "| fact | meaning | values | may be unknown |"]
        lines.append("| --- | --- | --- | --- |")
        for name in (name for name in facts if name.startswith(f"{group}.")):
            fact = facts[name]
            unknown = "yes" if fact.may_be_unknown else "no"
            lines.append(f"| `{name}` | {fact.description} | {fact.values_in_words} | {unknown} |")
    return "\n".join(lines) + "\n"


def generated() -> dict[str, str]:
    """Each generated file's content, by its path in the checkout."""
    schemas = {f"schema/{name}.json": schema_text(model) for name, model in SCHEMAS.items()}
    return schemas | {"docs/facts.md": facts_page()}


if __name__ == "__main__":
    for path, text in generated().items():
        (CHECKOUT / path).write_bytes(text.encode())
