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
decide:
  heading: What must be decided
  none: Nothing is left for the committee to decide.
  stale: >-
    The committee must decide again on {{ count | number }} task{{ "s" if count != 1 }}.
  alerts: >-
    In alert: {{ count | number }} extension{{ "s or trials" if count != 1 else " or trial" }} in
    service. See {{ section }}.
  referred: "Tasks for the committee to settle: {{ count | number }}"
  task: >-
    {{ task }}{% if title %} ({{ title }}){% endif %}: {{ action }}{{ " " if action }}{{ because }}
  more: "{{ count | number }} more"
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
  heading: Tasks that stay as they are ({{ count | number }})
  elsewhere: The {{ count | number }} tasks that stay as they are can be found under {{ all_tasks }}.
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
    tasks: Tasks reviewed
    period: Data period
    fleet: Fleet
    records: Records
    checks: Checks
asked:
  heading: What is asked, and of whom
  only_task: "{{ task }}: {{ answer }}"
  recommended: Recommended
  caution: Caution
  sentence: >-
    {% if changes %}Change {{ changes | number }} of the {{ tasks | number }} tasks:
    {{ kinds | join(", ") }}.{% else %}Change none of the {{ tasks | number }} tasks on this
    evidence.{% endif %}{% if edits %} Approve {{ edits | number }}
    edit{{ "s" if edits != 1 }} made by hand.{% endif %}
  kinds:
    extend: extend {{ count | number }}
    shorten: shorten {{ count | number }}
    cancel: cancel {{ count | number }}
    change_type: change the type of {{ count | number }}
    add: add {{ count | number }}
    redesign: redesign the item of {{ count | number }}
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
  loosen_nothing: Changes to the standard rules that loosen nothing
  columns:
    subject: Rule or task
    change: Change
    justification: Justification
    where: Where
approval:
  roles: Who signs
  needed: >-
    This dossier is engineering evidence. It is not approved without its approval sheet, signed
    for the {{ roles | join(' and the ') }}.
# Within a sentence. A route that a programme adds is shown by its own name.
routes:
  board: board
  authority: authority
