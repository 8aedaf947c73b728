# Failure conditions against their limits, on the pages of systems and of tasks.
# Within a sentence.
severities:
  minor: minor
  major: major
  hazardous: hazardous
  catastrophic: catastrophic
table:
  columns:
    condition: Failure condition
    severity: Severity
    limit: Limit /FH
    today: Today /FH
    asked: As asked /FH
    standing: The limit is
  severity: "{{ severity | sentence }}"
at_most: at most {{ risk }}
standing:
  met: Met
  exceeded: Exceeded
  not_shown: Not shown to be met
  unknown: Not known
convention: >-
  The probability for each flight hour is an average. The probability of the condition at the
  end of each flight of a check cycle is averaged over those flights, and divided by the length
  of a flight.
flight: A flight lasts {{ hours }} FH.
bound: “At most” marks an upper bound, which holds however the checks of the tasks fall.
detail:
  unknown: Not known
  when: Occurs on the failure of
  limit: Its limit is set at
  single_points: Single points of failure
  no_single_points: None
  columns:
    found_by: Found by
    task: Task
    today: Today
    asked: As asked
single_point:
  no_task: "{{ name }} alone causes it, and has no task."
  task: "{{ name }} alone causes it. Its task is {{ task }}, of category {{ category }}."
  no_category: "{{ name }} alone causes it. Its task is {{ task }}, of no category."
  more: And {{ count | number }} more.
# The limit that conditions set on a task's interval. `name` is the `condition` of the others.
limit:
  name: “{{ title }}” ({{ severity }}, {{ system }})
  no_life: "{{ condition }} has no usable life for {{ names | join(', ') }}."
  no_interval: "{{ condition }} needs an interval in FH or FC for {{ tasks | join(', ') }}."
  past: "{{ condition }} is past its limit."
  alone: >-
    {{ condition }} stays within {{ limit }} for each flight hour up to an interval of
    {{ hours }} FH, with any other task as it is today
  together: >-
    Extended together with {{ others | join(', ') }}, by a common factor, it reaches the limit of
    {{ condition }} at {{ hours }} FH
# The open questions of the summary.
questions:
  unknown: >-
    {{ condition }}: its probability is not known. {{ missing }}
  exceeded: >-
    {{ condition }}: {{ risk }} for each flight hour, against the
    {{ severity }} limit of {{ limit }}.
  single_points: >-
    {{ condition }}: this {{ severity }} condition has single
    points of failure that need a task of category {{ categories | join(' or ') }}, or redundancy:
    {{ names }}.
