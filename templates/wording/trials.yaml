# A trial that the dossier proposes, or that the committee asks for.
proposed: A trial that would give the evidence
asked: The trial that is asked for
# `years` is empty where the aircraft's use is unknown.
plan: >-
  {{ aircraft | number }} aircraft fly {{ interval }}, for {{ count | number }} accomplishments in
  all.{% if years %} At today's use that takes about {{ years }} year{{ "s" if years != "1" }}.{%
  endif %}
why: >-
  This is a proposal, and is not asked for. If the committee declares the trial and it is confirmed,
  a later revision may extend the task for the whole fleet, within its other limits.
shows: >-
  With no major fault, it shows at {{ level }} confidence that the chance of one within
  {{ interval }} is at most {{ bound }}.
detects: >-
  If that chance is {{ chance }} or more, it sees a major fault nine times in ten. A rarer fault may
  well be missed.
misses: >-
  It can't detect what begins after {{ interval }}, or what only other aircraft suffer{% if hours
  %}, or wear at ages that these don't reach: the oldest has {{ hours }} FH today{% endif %}.
watched: >-
  It is watched like an extension. If the likelihood ratio of its major faults reaches {{ ratio }},
  the trial is in alert, and ends with the next release.
columns:
  tail: Aircraft
  in_service: In service
  hours: FH
  hours_a_year: FH a year
  is: In the fleet
is:
  oldest: the oldest
  most_hours: the most hours
  busiest: the most used
  of_group: group {{ group }}
summary:
  heading: Trials that this revision begins or ends
  ends: "None: the trial ends"
  columns:
    task: Task
    fleet: The fleet stays at
    trial: On trial
    aircraft: Aircraft
    accomplishments: Accomplishments
    approval: Approval
