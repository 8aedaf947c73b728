# The annex of failure modes and effects.
title: Failure modes
subtitle: FMEA, ranked by risk
mode_name: "{{ item }}: {{ mode }}"
answer: >-
  {{ count | number }} failure mode{{ "s" if count != 1 }}: {{ past | number }} at an action
  threshold, {{ open or "none" }} left open.
highest: The highest RPN is {{ rpn }}, for “{{ mode }}”.
key: >-
  The risk priority number (RPN) is severity (S) × occurrence (O) × detection (D). A mode needs a
  task or an action from an RPN of {{ rpn }}, or from a severity of {{ severity }}. Where its
  component has a probability, that gives the occurrence, and the analysts' own figure follows as
  “stated” if it differs.
source: "Source: {{ source }}"
ranking:
  columns:
    rank: Rank
    mode: Item and mode
    effect: Effect
    cause: Cause
    severity: S
    occurrence: O
    detection: D
    rpn: RPN
    cover: Covered by
  beside_stated: "{{ value }} (stated\u00a0{{ stated }})"
  open: "Open: needs a task or an action"
  nothing_needed: Nothing needed
miswritten:
  heading: Written RPNs that disagree with their ratings
  item: "{{ place }} gives {{ written }} for “{{ mode }}”, where the ratings give {{ rpn or 'none' }}."
basis:
  heading: What each rating rests on
  columns:
    mode: Item and mode
    function: Function
    occurrence: Occurrence from
    prevention: Prevention
    controls: Detected by
    where: Where
  analysts: The analysts
  analysts_instead: The analysts, as {{ component }} has no probability
  nothing: "{{ component }} has no probability"
  probability: "{{ component }}: {{ probability }}"
  probability_within: "{{ component }}: {{ probability }} within {{ hours }} FH"
scales:
  heading: Scales
  columns:
    rating: Rating
    severity: Severity
    occurrence: Occurrence, from a probability of
    detection: Detection
on_task_page:
  mode: Failure mode
  cause: Cause
  severity: Severity
  rpn: RPN
# The open questions of the summary.
questions:
  # `severity` and `rpn` are empty unless they reach their action thresholds.
  open: >-
    {{ mode }}{% if cause %} ({{ cause }}){% endif %}
    {%- if not rated %} has no occurrence{{ " and" if severity or rpn }}{% endif %}
    {%- if severity %} has a severity of {{ severity }}{{ " and" if rpn }}{% endif %}
    {%- if rpn %} has an RPN of {{ rpn }}{% endif %}, but
    {{ "its task is to be cancelled" if cancelled else "no task or action covers it" }}.
  # `fmea` is a link, with the words of `link`.
  more: "{{ fmea }} has {{ count | number }} more that nothing covers."
  link: The FMEA
