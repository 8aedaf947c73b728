# The page of a maintenance visit.
title: Visit {{ id }}
hours: "{{ hours }} h"
answer:
  nothing: In {{ hours }} h no scheme finds anything.
  best: >-
    In {{ hours }} h the scheme “{{ scheme }}” {{ "finds the most:" if schemes > 1 else "finds" }}
    {{ detection }} of faults. That is {{ "not shown to meet" if flagged else "at or above" }} the
    least acceptable detection, {{ least }}.
flagged:
  label: Flagged
  text: >-
    The scheme “{{ scheme }}” finds {{ detection }} of faults in {{ hours }} h, which
    {{ "misses" if misses else "is within sampling error of" }} the least acceptable {{ least }}.
    {%- if hopeless %} No time is enough, as it finds {{ share }} when finished.{% endif %}
  in_doubt: >-
    The scheme “{{ scheme }}” is estimated to find {{ detection }} of faults in {{ hours }} h, but the
    observations allow as little as {{ lower }}. The least acceptable is {{ least }}.
imprecise:
  label: Caution
  text: >-
    The simulation of “{{ scheme }}” stopped at its cap of {{ runs | number }} runs, short of the
    precision asked for.
# Of all the page's tables.
columns:
  scheme: Scheme
  share: Finds if finished
  done: Done in time
  detection: Detection ({{ level }} interval)
  analytic: Analytic estimate
  time_needed: Time for {{ target }}
  acceptable: Acceptable
  allotted: Time allotted
  best: Best scheme
  mean: Mean
  sd: Standard deviation
  quantile: "{{ share }} done in"
  runs: Runs
  mean_duration: Mean duration
  operation: Operation
  title: Title
  law: Law
  needed: Needed
  steps: Steps, one after another
detection:
  heading: Detection in {{ hours }} h
  with_interval: "{{ estimate }} ({{ lower }} to {{ upper }})"
  acceptable: "Yes"
  not_acceptable: "No"
  never: never
  time_needed: "{{ hours }} h (at most {{ most }} h)"
  time_unbounded: "{{ hours }} h (no bound)"
  caption: Share of faults found, by the time allotted.
  span: "{{ start }} to {{ end }} h"
  last_span: "{{ start }} h or more"
analytic:
  none: There is no analytic estimate, as the visit gives no measuring error.
  caveat: >-
    The analytic estimate allows for the measuring error but not for a scheme's share of the
    faults, so it flatters a reduced scheme. It decides nothing.
  caption: The analytic estimate, by the time allotted.
duration:
  heading: Duration
  mean: "{{ mean }} ± {{ half_width }} h"
  caption: Duration of the scheme “{{ scheme }}”.
  caption_with_tail: Duration of the scheme “{{ scheme }}”. Another {{ share }} take over {{ hours }} h.
sweep:
  heading: Sweep of {{ parameter }}
  caption: Detection as {{ parameter }} varies, on the same random numbers.
  parameters:
    allot: Time allotted
    measuring_error: Measuring error
    mean: Mean time of {{ operation }}
    chance: Chance that {{ operation }} is needed
    sd: Standard deviation of {{ operation }}
    share: Share of faults that {{ scheme }} finds
    step: Chance that step {{ step }} of {{ scheme }} is needed
inputs:
  heading: What the visit is made of
  step: "{{ operations | join(' and ') }}{% if chance %} with chance {{ chance }}{% endif %}"
  source: Source
  no_source: not stated
  measuring_error: Measuring error
  seed: Seed
  file: Written in
  caveat: >-
    Durations are taken as independent, and a visit that runs out of time as finding nothing.
    The intervals cover the simulation's own error, and not any doubt about these figures.
  caveat_estimated: >-
    Durations are taken as independent, and a visit that runs out of time as finding nothing.
    The detection's intervals cover the simulation's own error and the doubt in the estimates
    below. They don't cover a wrong law, or a wrong figure that is stated.
estimates:
  heading: Estimated from timings and counts
  columns:
    figure: Figure
    observed: Observed
    estimate: Estimate
    interval: "{{ level }} interval"
    gap: Gap to the law
  timings: "{{ count | number }} timings"
  counts: "{{ times | number }} of {{ count | number }}"
  span: "{{ lower }} to {{ upper }}"
  label: Caution
  few: >-
    Fewer than {{ few }} observations stand behind “{{ figures | join("”, “") }}”. The detection's
    interval is wider for it, and so few can hide a rare, long delay.
  misfit: >-
    The timings behind “{{ figure }}” don't follow the law that is chosen: the gap is {{ gap }}. The
    detection may be wrong, so choose another law.
laws:
  normal: Normal
  exponential: Exponential
  rayleigh: Rayleigh
  lognormal: Lognormal
  fixed: Fixed
plots:
  time_allotted: Time allotted, h
  detection: Detection
  analytic: Analytic estimate
  duration: Duration, h
  share_of_visits: Share of visits
  parameter_in_hours: "{{ parameter }}, h"
  mean: Mean, {{ hours }} h
  least: Least acceptable, {{ least }}
  allotted: Allotted, {{ hours }} h
