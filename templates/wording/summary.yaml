# The first page, and the table of all tasks.
subtitle: Maintenance programme review, revision {{ revision }}
all_tasks: All tasks
every_change: Every change, with its causes
source_assumed: >-
  The task list gives no source for {{ count | number }} task{{ "s" if count != 1 }}, so the rules
  assume {{ source }}.
tasks:
  columns:
    title: Title
    task: Task
    category: Cat.
    action: Action
    today: Today
    recommended: Recommended
    committee: Committee
    approval: Approval
    why: Why
  committee:
    accept: Accepts
    reject: Rejects
    defer: Defers
    set: Sets
    trial: Trial
    end_trial: Ends the trial
    stale: Stale
questions:
  heading: Open questions
  some_rows: Some rows of the inputs
  doubts: "{{ some_rows }} can't be trusted. No task that they bear on is relaxed."
  notice: "{{ file }}: {{ message }}."
  stale: "{{ task }}: {{ verdict }}"
  visit: "{{ visit }}: {{ flag }}"
  needs_redesign: >-
    {{ item }}: “{{ failure }} ({{ cause }})” needs a redesign, and no task covers it.
  lacks_types: >-
    {{ item }}: for “{{ failure }} ({{ cause }})”, task selection chose work that no task does:
    {{ types | join(", ") }}.
  needs_task: "{{ item }}: “{{ failure }} ({{ cause }})” needs a task, and no task covers it."
  task: "{{ task }} ({{ action }}): {{ because }}"
  none: None.
  more: "And {{ count | number }} more: search {{ all_tasks }} for “{{ refer }}”."
  actions:
    extend: extend
    keep: keep
    shorten: shorten
    cancel: cancel
    change_type: change_type
    add: add
    redesign: redesign
    refer: refer
part:
  text: "This is a part of the programme: {{ part }}."
  label: Part
visits:
  heading: Maintenance visits
  answer: "{{ visit }}: {{ answer }}"
changes:
  heading: Changes
  none: No change is recommended.
unchanged:
  heading: Tasks that stay as they are
  elsewhere: These {{ count | number }} are under {{ all_tasks }}.
basis:
  declared_fleet: "{{ 'up to ' if sources > 1 }}{{ aircraft | number }} aircraft"
  period: "{{ first }} to {{ last }}"
  recorded_fleet: "{{ aircraft | number }} aircraft, {{ active | number }} active"
  records_without_events: >-
    {{ accomplishments | number }} accomplishment{{ 's' if accomplishments != 1 }}, no events
    table, so major faults are unknown
  records: >-
    {{ accomplishments | number }} accomplishment{{ 's' if accomplishments != 1 }},
    {{ events | number }} unscheduled event{{ 's' if events != 1 }}
  check: "{{ name }}: {{ interval }}"
  not_stated: not stated
  fields:
    revision: Revision
    as_of: As of
    tasks: Tasks reviewed
    period: Data period
    fleet: Fleet
    records: Records
    checks: Checks
asked:
  heading: What is asked
  only_task: "{{ task }}: {{ answer }}"
  recommended: Recommended
  caution: Caution
  shares: Of today's tasks, {{ extended }} are extended and {{ cancelled }} cancelled.
  all: All
  columns:
    route: For the {{ route }} to approve
    action: Action
    tasks: Tasks
deviations:
  heading: Deviations from the standard rules
  none: None.
  other_change: "{{ title }}: {{ value }}, in place of {{ standard }} ({{ where }})"
  loosen_nothing: "These changes to the standard rules loosen nothing:"
  columns:
    subject: Rule or task
    change: Change
    justification: Justification
    where: Where
approval:
  heading: Approval
  needed: >-
    This dossier is engineering evidence. It is not approved without its approval sheet, signed
    for the {{ roles | join(' and the ') }}.
  columns:
    route: Route
    changes: Changes
    roles: Roles that must sign
# Within a sentence. A route that a programme adds is shown by its own name.
routes:
  board: board
  authority: authority
