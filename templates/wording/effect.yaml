# The revision's effect: its own page, and its sections on the first page and on a task's page.
title: Effect of the revision
subtitle: What is asked, against today
in_all: In all
how_to_read: A year's amounts, before → after. The change is that in accomplishments.
assumptions:
  heading: What these figures assume
  when_due: >-
    Each task is done on every active aircraft that it fits, when its first limit falls due. Work
    done early, thresholds and the passage to the new intervals are not counted.
  ground_time: Ground times are added up, though tasks done side by side share theirs.
  new_type: >-
    A task that changes type is new work, whose man-hours, ground time and cost are not known.
  checks: A task belongs to the largest check of which its interval is a whole multiple.
  repairs: The repair of faults that are found later, or in service, is not counted.
  as_new: >-
    The bound for a major fault is the greatest that any limit gives. The chance of a minor fault is
    for an item that starts the interval as new, and an older item may face more.
by_chapter:
  heading: By ATA chapter
  column: ATA chapter
  rest: No chapter
by_check:
  heading: By check
  column: Check
  rest: Outside the checks
chances:
  heading: Chance of a fault within an interval
  minor: Minor, in {{ unit }}
  major: Major, in {{ unit }}
  rises: >-
    {% if count > 1 %}The chance of a {{ severity }} fault within one interval rises for
    {{ count | number }} tasks. Among them it is highest for {{ task }}:{% else %}The chance of a {{ severity }}
    fault within one interval rises for {{ task }}:{% endif %} at most {{ bound_after }}, against at
    most {{ bound_before }} today ({{ confidence }} confidence).
  rise_unknown: >-
    For {{ count | number }} relaxed task{{ 's' if count != 1 }}, the data can't say how far the
    chance of a fault rises.
  no_interval: no interval
  columns:
    fault: Fault
    estimate_before: Estimate before
    estimate_after: Estimate after
    bound_before: "{{ confidence }} bound before"
    bound_after: "{{ confidence }} bound after"
saved:
  heading: Work saved
  none: "None: no task is changed."
  more: By task, ATA chapter and check
by_task:
  heading: By task
columns:
  task: Task
  year: A year, for the fleet
  before: Before
  after: After
  saved: Saved
  change: Change
  left_out: Left out, as not known
  action: Action
  interval: Interval
  tasks: Tasks
task:
  heading: Effect of the change that is asked
  new_type: The new task's man-hours, ground time, cost and faults are not known.
  no_lives: With no lives, the chance of a fault is not known.
  chance: Chance within an interval
measures:
  accomplishments: Accomplishments
  man_hours: Man-hours
  ground_time: Ground time, h
  cost_in: Cost, {{ currency }}
  cost: Cost
work:
  new: new
  left_out: >-
    {{ count | number }} task{{ 's' if count != 1 }}{% if changed %} ({{ changed | number }}
    changed){% endif %}
  unknown: The work a year is not known, as the fleet's utilisation isn't.
  only_the_change: >-
    Accomplishments change by {{ change }}. The work a year is not known, as the fleet's
    utilisation isn't.
  partial: "{{ amounts }} ({{ count | number }} left out)"
flying:
  recorded: >-
    For {{ aircraft | number }} aircraft flying
    {{ amounts | join(' and ') or 'an unknown amount' }} a year on average, by their
    records.{% if left_out %} Left out, as their flying is not known: {{ left_out | number }}
    aircraft.{% endif %}{% if stored %} Left out, as in storage: {{ stored | number }}
    aircraft.{% endif %}
  stated: >-
    For {{ aircraft | number }} aircraft flying
    {{ amounts | join(' and ') or 'an unknown amount' }} a year each, as the programme
    states.{% if left_out %} Left out, as their flying is not known: {{ left_out | number }}
    aircraft.{% endif %}
