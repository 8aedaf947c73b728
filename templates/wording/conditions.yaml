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
# Pairs of failures that cause a condition, of which one is latent.
pairs:
  columns:
    condition: Failure condition
    criterion: Criterion
    limit: Limit
    today: Today
    asked: As asked
    standing: The limit is
  criteria:
    latency: "Latency of {{ partners }}, paired with {{ event }}"
    residual_risk: "Residual risk /FH after {{ event }}, from {{ partners }}"
  key: >-
    These criteria apply where two failures cause the condition and one is latent. Latency is the
    chance, just before its check, that the latent failure is present. Residual risk is the
    probability of the condition for each flight hour once it is present. The worst case of each
    is shown.
# The rates that a system states, against the records of their tasks.
rates:
  heading: Stated rates against the records
  columns:
    components: Components
    task: Task
    stated: Stated /FH
    faults: Major faults
    seen: Seen /FH
    counted: Counted /FH
    standing: The records
  faults: "{{ count | number }} in {{ hours }} FH"
  agree: Are no worse
  worse: Are worse, within chance
  contradicted: Contradict it
  key: >-
    The failure conditions count the worse of the stated rate and the rate seen. Where the records
    contradict the stated rate, they count the upper confidence bound on the rate seen.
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
  latency: >-
    {{ condition }} keeps its latency within {{ limit }} up to an interval of {{ hours }} FH
  residual_risk: >-
    Once the failure that this task finds has occurred, the residual risk of {{ condition }} is
    {{ "within" if met else "over" }} {{ limit }} for each flight hour, whatever the interval
  worse_rate: >-
    The records of {{ task }} show {{ seen }} major faults for each flight hour, where
    {{ stated }} is stated for {{ names | join(', ') }}, so {{ counted }} counts
  untested: >-
    {{ condition }} states a rate for {{ name }} that can't be tested: {{ task }} has major faults,
    but no lives in FH or FC.
  together: >-
    Extended together with {{ others | join(', ') }}, by a common factor, it reaches the
    {{ "latency limit" if latency else "limit" }} of {{ condition }} at {{ hours }} FH
# The open questions of the summary.
questions:
  unknown: >-
    {{ condition }}: its probability is not known. {{ missing }}
  exceeded: >-
    {{ condition }}: {{ risk }} for each flight hour, against the
    {{ severity }} limit of {{ limit }}.
  latency: >-
    {{ condition }}: the latent failures paired with {{ event }} are present with a chance of
    {{ risk }}, against the latency limit of {{ limit }}.
  residual_risk: >-
    {{ condition }}: after a latent failure of {{ event }} it has a probability of {{ risk }} for
    each flight hour, against the limit of {{ limit }}. No interval mends that.
  contradicted: >-
    {{ system }} states {{ stated }} failures for each flight hour for {{ names }}, but the records
    of {{ task }} show {{ seen }}. Revise the model, or find the cause.
  single_points: >-
    {{ condition }}: this {{ severity }} condition has single
    points of failure that need a task of category {{ categories | join(' or ') }}, or redundancy:
    {{ names }}.
