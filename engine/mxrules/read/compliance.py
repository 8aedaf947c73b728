"""Reads the committee's answers to the checklist."""

from mxrules.model.compliance import ComplianceFile
from mxrules.model.program import ProgramFile
from mxrules.model.rules import Rules
from mxrules.problems import Problem, Problems
from mxrules.read.files import Folder
from mxrules.read.validation import read_model


def read_compliance(
    program: ProgramFile, folder: Folder, rules: Rules, notices: list[Problem]
) -> ComplianceFile | None:
    if program.compliance is None:
        return None
    file = read_model(folder.open(program.compliance, program.where("compliance")), ComplianceFile)
    problems, items = Problems(), {item.name: item for item in rules.checklist}
    for name, statement in file.answers.items():
        place = file.where("answers", name)
        if name not in items:
            problems.add(
                place, f"the checklist has no item `{name}`", problems.suggest(name, items)
            )
        elif items[name].question and statement.status is None:
            hint = "add `status:` with met, not_met or not_applicable"
            problems.add(place, f"the answer doesn't say whether `{name}` is met", hint)
        elif statement.status and not items[name].question:
            message = f"`{name}` is judged from the evidence, so it can't be declared"
            problems.add(statement.where("status"), message, "drop `status:`; the text is a remark")
    problems.raise_if_any()
    if file.answers and file.revision != program.revision:
        message = f"these answers are for revision {file.revision}, so they don't count"
        hint = f"review them, then write `revision: {program.revision}`"
        notices.append(Problem(file.where("revision"), message, hint))
    return file
