"""Loads a programme's folder, reporting everything that is wrong in it at once."""

from collections.abc import Mapping
from pathlib import Path
from typing import Any

from mxrules.model.base import PlacedDict, follow
from mxrules.model.fmea import Mode
from mxrules.model.mandates import MandateWords
from mxrules.model.program import (
    PROGRAM_FILE,
    SHIPPED_OVERLAYS,
    STANDARD,
    Program,
    ProgramFile,
    ReadyTables,
)
from mxrules.model.quantities import Interval, parse_interval
from mxrules.model.records import Records
from mxrules.model.rules import Rules, TestCase
from mxrules.model.ruleset import Formulas
from mxrules.problems import BadValue, InputError, Location, Problem, Problems
from mxrules.read.branding import read_branding
from mxrules.read.compliance import read_compliance
from mxrules.read.dispositions import read_dispositions
from mxrules.read.files import Folder, SourceFile
from mxrules.read.fmea import read_fmea
from mxrules.read.history import follow_history, read_history
from mxrules.read.linked_systems import read_systems
from mxrules.read.meters import read_meters
from mxrules.read.record_cache import RecordCache
from mxrules.read.rules.own_terms import (
    check_answers,
    doubts_about,
    fact_columns,
    facts_nobody_gives,
)
from mxrules.read.rules.rulesets import (
    read_rule_tests,
    read_rules,
    reworded_rules,
    shipped_overlay,
    standard_files,
)
from mxrules.read.task_list import ListReader, TaskList, check_links
from mxrules.read.validation import read_mapping, validate
from mxrules.read.visits import read_visits


def read_program(path: Path, formulas: Formulas, cache: RecordCache | None = None) -> Program:
    folder, data = _open_program(path)
    problems, listing = Problems(), Problems()
    file = problems.attempt(validate, data, ProgramFile)
    meters = read_meters(data, file, folder, problems)
    checks = meters.beside(_checks(data))
    rules = problems.attempt(lambda: read_rules(formulas, _overlays(data, folder)))
    recorded = problems.attempt(read_history, folder)
    branding = problems.attempt(read_branding, file.dossier, folder) if file else None
    if rules and branding and branding.wording.own:
        overlays = _overlays(data, folder)
        rules = problems.attempt(reworded_rules, rules, branding.wording, formulas, overlays)

    families = {code: kind.family for code, kind in rules.task_types.items()} if rules else {}
    columns = fact_columns(rules) if rules else ()
    mandates = MandateWords.of(rules) if rules else None
    reader = ListReader(data, folder, checks, listing, columns, families, mandates)
    listed, items = reader.tasks(), reader.items()
    tables = _ready_tables(listed, folder, problems)
    # With a task unread, all that names it would be reported too.
    if listing.found:
        raise InputError(*problems.found, *listing.found)
    if rules:
        check_links(listed.tasks, items, [*rules.questions, *rules.own_facts], problems)
        check_answers(listed.tasks, items, rules, problems)
        _hold_doubtful_facts(listed, rules.as_written)
    dispositions = problems.attempt(read_dispositions, folder, listed.tasks, checks)
    known = len(problems.found)
    systems = read_systems(file, folder, listed.tasks, problems) if file else ()
    modes = tuple[Mode, ...]()
    if file and rules and len(problems.found) == known:
        modes = read_fmea(file, folder, systems, listed.tasks, rules, problems)
    visits = problems.attempt(read_visits, file, folder, listed.tasks) if file else None
    compliance = None
    if file and rules:
        compliance = problems.attempt(read_compliance, file, folder, rules, listed.notices)
    records = None
    if file and file.records:
        read = (cache or RecordCache()).read
        records = problems.attempt(read, file, meters.as_read(file.records), folder, listed.tasks)
    if records and tables:
        _hold_double_evidence(listed, tables, records)

    if problems.found or not (file and rules and recorded and branding):
        raise InputError(*problems.found)
    history = follow_history(recorded, file, folder, listed)
    shipped = standard_files()
    shipped += [shipped_overlay(name) for name in file.rulesets if name in SHIPPED_OVERLAYS]
    return Program(
        folder=folder.root,
        file=file,
        rules=rules,
        tasks=tuple(listed.tasks.values()),
        items=items,
        tables=tables,
        records=records,
        systems=systems,
        modes=modes,
        visits=visits or {},
        dispositions=dispositions or {},
        history=history,
        branding=branding,
        held=listed.held,
        notices=(*meters.notices, *listed.notices, *(records.notices if records else ())),
        inputs=dict(sorted(folder.hashes.items())) | {f.name: f.sha256 for f in shipped},
        meters=meters.units,
        compliance=compliance,
    )


def read_program_tests(path: Path, formulas: Formulas) -> list[TestCase]:
    folder, data = _open_program(path)
    return read_rule_tests(formulas, _overlays(data, folder))


def programme_root(path: Path) -> Path:
    """The programme's folder, given that or its program.yaml."""
    root = path.parent if path.name == PROGRAM_FILE and path.is_file() else path
    if not (root / PROGRAM_FILE).is_file():
        hint = "name a programme's folder, or start one with `mxrules init DIR`"
        raise InputError(Problem(Location(str(path)), f"there is no {PROGRAM_FILE} here", hint))
    return root


def _open_program(path: Path) -> tuple[Folder, PlacedDict]:
    folder = Folder(programme_root(path))
    return folder, read_mapping(folder.open(PROGRAM_FILE))


def _overlays(data: PlacedDict, folder: Folder) -> list[SourceFile]:
    written: Any = data.get("rulesets") or [STANDARD]
    names = written if isinstance(written, list) else [written]
    problems, files = Problems(), []
    for index, name in enumerate(names):
        place = follow(data, ("rulesets", index))[1]
        if (name == STANDARD) != (index == 0):
            hint = f"write rulesets: [{STANDARD}, rules/operator.yaml]"
            problems.add(place, f"`{STANDARD}` comes first, and only once", hint)
        elif name in SHIPPED_OVERLAYS and name in names[:index]:
            problems.add(place, f"`{name}` is named twice", "keep one")
        elif name in SHIPPED_OVERLAYS:
            files.append(shipped_overlay(name))
        elif index and isinstance(name, str):
            with problems.gathering():
                files.append(folder.open(name, place))
    problems.raise_if_any()
    return files


def _checks(data: PlacedDict) -> dict[str, Interval]:
    """The checks, even from a file with other faults, so that its tasks can be checked too."""
    checks, written = {}, data.get("checks")
    for name, text in written.items() if isinstance(written, dict) else ():
        try:
            checks[name] = parse_interval(text)
        except BadValue:  # reported with the rest of the file, which then fails to load
            checks[name] = parse_interval("1 FH")
    return checks


def _ready_tables(listed: TaskList, folder: Folder, problems: Problems) -> dict[str, ReadyTables]:
    tables, notices, known = {}, list[Problem](), dict[object, Any]()
    for key, task in listed.tasks.items():
        if task.evidence and (
            task.evidence.minor or task.evidence.major or task.evidence.recurrent
        ):
            from mxrules.read.ready_tables import read_ready_tables

            tables[key] = read_ready_tables(task.evidence, folder, problems, notices, known)
    listed.notices.extend(dict.fromkeys(notices))
    return tables


def _hold_doubtful_facts(listed: TaskList, rules: Rules) -> None:
    for key, task in listed.tasks.items():
        if doubts := doubts_about(task, rules):
            listed.held[key] = (*listed.held.get(key, ()), *doubts)
    listed.notices.extend(facts_nobody_gives(listed.tasks.values(), rules))


def _hold_double_evidence(
    listed: TaskList, tables: Mapping[str, ReadyTables], records: Records
) -> None:
    """Ready-made tables stand in for records, so faults in the records would go unseen."""
    faulty = set(records.inspections.filter(records.inspections["finding"] > 0)["task"])
    faulty |= set(records.events["task"]) if records.events is not None else set()
    keys = {records.task_keys[index] for index in faulty}
    keys.update(key for row in records.bad_rows for key in row.tasks or ())
    for key in keys & tables.keys():
        problem = Problem(
            listed.tasks[key].where("evidence"),
            "this task has ready-made tables, and faults or doubtful rows in the records too",
            "drop the tables, or exclude the task's rows with a reason",
        )
        listed.held[key] = (*listed.held.get(key, ()), problem)
