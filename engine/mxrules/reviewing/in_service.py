"""Finds each task's extension and trial, and follows them through the records."""

from collections.abc import Sequence
from dataclasses import replace

from mxrules.evidence.service import Service
from mxrules.evidence.watching import Allowed, Candidate, InService, Watch
from mxrules.model.in_force import in_force
from mxrules.model.own_facts import stated_facts
from mxrules.model.program import Program
from mxrules.model.records import Records
from mxrules.model.rules import Rules
from mxrules.model.task import Task
from mxrules.model.watched import Watched
from mxrules.reviewing.case import Case, Source, chain_request, chain_rules
from mxrules.reviewing.classification import Analysis, Classification


def watch_tasks(
    program: Program, tasks: Sequence[Task], analysis: Analysis
) -> dict[str, InService]:
    """By task key, for those that have an extension or a trial."""
    standing, rules, sources = in_force(program.history), program.rules, program.file.records
    found = {task.key: (standing.extension(task), standing.trial(task)) for task in tasks}
    watched = {key: list(filter(None, both)) for key, both in found.items() if any(both)}
    tasks = [task for task in tasks if task.key in watched]
    services, doubted = dict[tuple[str, Watched], Service](), set(program.held)
    if tasks and (records := program.records):
        from mxrules.evidence.following import follow_service

        requests = [chain_request(task, analysis.tasks[task.key], program) for task in tasks]
        share = rules.number("watch.whole_share")
        followed = follow_service(records, requests, watched, chain_rules(rules), share)
        services = {(key, each): service for key, each, service in followed}
        doubted.update(watched if records.events is None else records.undecided)
        for row in records.bad_rows:
            doubted.update(watched if row.tasks is None else row.tasks)

    def judged(task: Task, each: Watched | None) -> Watch | None:
        if each is None:
            return None
        allowed = allowed_for(task, analysis.tasks[task.key], rules)
        service, logged = services.get((task.key, each)), sources.logged if sources else 1.0
        return Watch(task, each, rules, allowed, service, logged, task.key not in doubted)

    return {
        task.key: InService(judged(task, found[task.key][0]), judged(task, found[task.key][1]))
        for task in tasks
    }


def allowed_for(task: Task, classification: Classification, rules: Rules) -> Allowed | None:
    """Where a limit turns on the evidence, which the watch doesn't weigh, it is at its tightest."""
    if not classification.judged_in:
        return None
    known = {"task.type": task.type, "task.category": classification.judged_in[0]}
    views = classification.views(stated_facts(task, rules) | known)
    major, minor = (
        rules.for_categories(f"category.{name}", classification.held_to, *views)
        for name in Allowed._fields
    )
    return Allowed(major.value, minor.value) if major and minor else None


def with_service(program: Program, cases: Sequence[Case], analysis: Analysis) -> list[Case]:
    """Each case with its extension, its trial, and the aircraft that could fly one."""
    found = watch_tasks(program, [case.task for case in cases], analysis)
    fleet = _candidates(program.records) if program.records else {}
    everyone, outside = tuple(fleet.values()), program.records.outside if program.records else {}
    completed = []
    for case in cases:
        own = found.get(case.task.key, InService())
        if case.source is Source.RECORDS:
            left_out = set(outside.get(case.task.key, ()))
            fitted = (each for index, each in fleet.items() if index not in left_out)
            own = own._replace(fleet=tuple(fitted) if left_out else everyone)
        completed.append(replace(case, in_service=own))
    return completed


def _candidates(records: Records) -> dict[int, Candidate]:
    """The active aircraft, by their place in the aircraft table."""
    from mxrules.evidence.utilisation import summarise_fleet

    use = {each.tail: each for each in summarise_fleet(records).utilisation}
    rows = records.aircraft.select("tail", "in_service", "hours", "group").rows()
    return {
        index: Candidate(
            tail, born, hours, group or "", use[tail].hours_a_year, use[tail].cycles_a_year
        )
        for index, (tail, born, hours, group) in enumerate(rows)
        if tail in use
    }
