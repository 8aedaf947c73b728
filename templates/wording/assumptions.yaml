# What the methods used on a task take for granted.
source: The task list gives no source, so the rules assume {{ source }}.
programmes:
  zonal: >-
    A zonal task is held to the zonal limits and to the rules of category
    {{ categories | join(" and ") }}. The tighter value counts.
  structures: A structural task is held to the rules of category {{ categories | join(" and ") }}.
  ewis: An EWIS task is held to the rules of category {{ categories | join(" and ") }}.
  lhirf: An L/HIRF task is held to the rules of category {{ categories | join(" and ") }}.
merged: It keeps the categories, caps and mandates of {{ tasks | join(", ") }}, merged into it.
one_curve: Lives are independent and follow one Weibull curve, and service stays as it was.
shapes: The bounds consider every shape β from {{ low }} to {{ high }}, and the fitted one.
# By the name of the method.
methods:
  growth: Defects go on arising as they have. No record can show wear-out past the oldest aircraft.
  ranked_life: The interval rests on a point estimate, with no allowance for its uncertainty.
  hard_time: For hard time, a repair leaves the item as old as it was; only the task renews it.
  functional_test: Each test finds a fault, or misses it, independently of the others.
  operational_check: The hidden function fails at a constant rate, and a check finds it.
judgement: The engineering inputs are the committee's judgement, and are taken as exact.
declared_counts: The declared counts are right, and the oldest lives are on different aircraft.
logged: Of all faults, {{ share }} reach the records.
repairs: >-
  For the lives, mending a fault leaves the item as good as new, and an inspection finds what is
  there.
mid_life: On {{ aircraft | number }} aircraft the records begin in mid-life.
mid_life_renewed: There the item's age counts from its first renewal on record.
mid_life_truncated: Their lives are truncated there, with the item as old as the aircraft.
interpolated: >-
  The hours or cycles of {{ rows | number }} row{{ "s" if rows != 1 }} are interpolated between known
  readings.
no_events: The events table has no rows, which is taken to mean no unscheduled faults.
