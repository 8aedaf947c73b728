# The evidence and its quality, on a task's page.
heading: The evidence and its quality
none: There is no service data for this task.
stored: In storage
over_time: Plots of the records over time
clocks:
  hours: hours
  cycles: cycles
  days: days
doubts:
  heading: Rows in doubt
  more: And {{ count | number }} more, which mxrules check lists.
  columns:
    where: Where
    problem: What is wrong
    hint: What to do
values:
  share: "{{ count }} ({{ share }})"
  fleet_share: "{{ count }} ({{ share }} of the fleet)"
  dropped: "{{ count | number }} {{ 'life' if count == 1 else 'lives' }} of no length"
  ages: "{{ youngest }} to {{ oldest }} FH"
  top_tail: "{{ tail }} ({{ share }})"
  achieved: "{{ share }} of nominal (median)"
  lives_file: "{{ severity }} ({{ clock }})"
  undecided: >-
    {{ count | number }},
    {{ "counted here in the way that allows least" if counted else "not among the faults here" }}
fields:
  aircraft: Aircraft
  accomplishments: Accomplishments
  findings: With a finding
  minor: Minor faults
  major: Major faults
  period: Period
  source: Source
  left_out: Left out
  consecutive: Consecutive
  achieved: Interval achieved
  ages: Aircraft ages
  missing: Due but missing
  top_tail: Tail with most faults
  outside: Aircraft that it doesn't fit
  stored: Days in storage, left out
  undecided: Defects undecided
  estimated: Rows estimated
  excluded: Rows excluded
  duplicates: Rows given twice
  lives: Lives as CSV, to refit
faults:
  heading: The faults
  minor_means: A minor fault, as the committee defines it
  major_means: A major fault, as the committee defines it
  some: The worst and latest {{ shown }} of the {{ total }} findings and defects on record.
  minor: Minor
  major: Major
  ungraded: Not graded, so major
  at_the_task: At the task
  in_service: In service
  text: >-
    {% if report %}{{ report }}{{ ": " if text }}{% endif %}{{ text }}{% if impact %}
    ({{ impact }}){% endif %}
  columns:
    date: Date
    tail: Tail
    severity: Fault
    found: Found
    text: What was written
    row: Row
captions:
  chains: The chains of {{ shown }} of {{ fleet }} aircraft, those with faults first.
  faults: Faults over time, scheduled or not.
gaps:
  heading: Longest gaps in the records
  columns:
    tail: Tail
    start: From
    end: To
    missing: Missing
exclusions:
  heading: Exclusions
  each: >-
    {{ rows | number }} row{{ 's' if rows != 1 }}, with {{ faults | number }}
    fault{{ 's' if faults != 1 }}: {{ reason }}
