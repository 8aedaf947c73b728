# The highlights of change.
title: Highlights of change
causes:
  rules: rules
  records: records
  task: task
  committee: committee
rules:
  heading: Rules
  kinds:
    value: value
    check: check
    limit: limit
    graph: graph
    question: question
    invariant: invariant
    fact: declared fact
    task_type: task type
    table: decision table
    caution: caution
files:
  heading: Files
  added: added
  removed: removed
  changed: changed
summary:
  text: >-
    From {{ old }} to {{ new }}:
    {{ counts | join(', ') or 'no task, rule, recommendation or decision changed' }}.{% if causes %}
    Tasks by cause: {{ causes | join(', ') }}.{% endif %}
  cause: "{{ cause }} {{ count | number }}"
  version: >-
    revision {{ revision }} (as of {{ as_of }}{% if commit %}, commit {{ commit }}{% endif %})
  counts:
    tasks_changed: >-
      {{ count | number }} task{{ 's' if count != 1 }} with another recommendation or decision
    tasks_added: "{{ count | number }} task{{ 's' if count != 1 }} added"
    tasks_removed: "{{ count | number }} task{{ 's' if count != 1 }} removed"
    tasks_edited: "{{ count | number }} task{{ 's' if count != 1 }} edited"
    rules_changed: "{{ count | number }} rule{{ 's' if count != 1 }} changed"
standing:
  undecided: "{{ recommendation }}{% if route %} (for the {{ route }}){% endif %}"
  stale: >-
    {{ recommendation }}; the committee's disposition is stale{% if route %} (for the
    {{ route }}){% endif %}
  trial: >-
    {{ recommendation }}; the committee asks for a trial{% if route %} (for the {{ route }}){% endif %}
  end_trial: >-
    {{ recommendation }}; the committee ends the trial{% if route %} (for the {{ route }}){% endif %}
  accept: >-
    {{ recommendation }}; the committee accepts{% if route %} (for the {{ route }}){% endif %}
  reject: >-
    {{ recommendation }}; the committee rejects{% if route %} (for the {{ route }}){% endif %}
  defer: "{{ recommendation }}; the committee defers{% if route %} (for the {{ route }}){% endif %}"
  set: >-
    {{ recommendation }}; the committee sets {{ interval }}{% if route %} (for the
    {{ route }}){% endif %}
tasks:
  heading: Recommendations and decisions
  absent: Not in the task list
  removed: Removed from the task list
columns:
  title: Title
  task: Task
  before: Before
  now: Now
  causes: Causes
  kind: Kind
  rule: Rule
  key: Key
  file: File
  change: Change
task_list:
  heading: Task list
recommendation:
  new_interval: >-
    {{ action }}{% if new_type %} to {{ new_type }}{% endif %} from {{ today }} to {{ interval }}
  other: >-
    {{ action }}{% if new_type %} to {{ new_type }}{% endif %}{% if interval %} at
    {{ interval }}{% endif %}
