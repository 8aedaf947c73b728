# A task's page. layout.yaml has the order of its sections.
title: Task {{ id }}
verdict: "{{ decision }} {{ reasons }}."
reasons: Its reasons
next: Next
caution: Caution
headings:
  precedents: Experience elsewhere
  msg3_answers: MSG-3 answers
  questions: The questions that decided it
  workings: Workings of the limits
  assumptions: Assumptions
  usual_assumptions: Usual assumptions of the methods
fields:
  proposed: Proposed
  today: Today
  note: Words beside the interval
  meters: Rate assumed
  recommended: Recommended
  decided: Decided by the committee
  approval: Approval
  category: Category
  type: Type
  source: Source
  threshold: Threshold
  sample_threshold: Sample threshold
  sample_interval: Sample interval
  since: In force since
  level: Level
  items: Items
  other_task: Other task
  listed_at: Listed at
values:
  cancelled: "none: the task goes"
  referred: for the committee to settle
  no_task: no task
  assumed: "{{ source }} (assumed)"
  rate: "1 {{ meter }} passes in {{ rate }}"
  threshold: "{{ threshold }} (unchanged)"
  first_test: >-
    {{ threshold }}, recommended for the first test
    {%- if proposed %} in place of the proposed {{ proposed }}{% endif %}
  on_aircraft: on the aircraft
  off_aircraft: off the aircraft
levels:
  organisational: organisational
  intermediate: intermediate
  depot: depot
