# The monthly report that `mxrules watch` writes.
title: Monthly watch
subtitle: "{{ programme }}, to {{ as_of }}"
document: "{{ programme }}: monthly watch to {{ as_of }}"
status: This report changes no task.
cover: "{{ count | number }}, with {{ alerts | number }} in alert"
answer: >-
  {% if alerts %}{{ alerts | number }} of {{ extensions | number }} extension{{ "s" if extensions != 1
  }} {{ "is" if alerts == 1 else "are" }} in alert.{% elif extensions %}No extension is in alert, of
  {{ extensions | number }} in service.{% else %}No extension is in service.{% endif %}{% if
  trial_alerts %} {{ trial_alerts | number }} of {{ trials | number }} trial{{ "s" if trials != 1 }}
  {{ "is" if trial_alerts == 1 else "are" }} in alert.{% elif trials %} No trial is in alert, of
  {{ trials | number }} running.{% endif %}{% if chapters %} ATA {{ chapters | join(", ") }}
  {{ "is above its alert level" if chapters | length == 1 else "are above their alert levels" }}.{%
  elif has_levels %} No ATA chapter is in alert.{% endif %}
extension_alert: >-
  {{ task }}, extended from {{ before }} to {{ interval }}. {{ why }} Build a revision to decide on
  it.{% if tails %} Already past {{ before }}: {{ tails | join(", ") }}.{% endif %}
trial_alert: >-
  {{ task }}, on trial at {{ interval }}. {{ why }} Its aircraft go back to {{ before }}.{% if tails
  %} Already past that: {{ tails | join(", ") }}.{% endif %}
doubts: >-
  {{ count | number }} row{{ "s are" if count != 1 else " is" }} in doubt. A fault in such a row is
  not counted here, and its task can't be confirmed.
hanging: >-
  {{ tasks | join(", ") }} would be in alert if all undecided defects were related. Decide them now,
  with mxrules link.
undated: >-
  Not watched, for want of the date on which the longer interval began: {{ tasks | join(", ") }}. Give
  it in the task list, as since.
undecided: >-
  {{ count | number }} watched task{{ "s have" if count != 1 else " has" }} defects that are not yet
  linked or ruled out. The watch counts them against a task only once they are linked.
no_events: >-
  The programme has no table of events. So unscheduled faults are unknown, nothing can be confirmed,
  and there are no rates.
states: >-
  {{ alert | number }} in alert, {{ on_course | number }} on course, {{ too_early | number }} too
  early to tell and {{ confirmed | number }} confirmed.
pages:
  chapters: Rates by chapter
  shares: Faults by system
  defects: Repeats and delays
  extension: Extension of {{ task }}
  trial: Trial of {{ task }}
headings:
  fleet: The fleet
  raised: Chapters in alert
  extensions: Extensions
  trials: Trials
  method: How they are judged
  models: By aircraft model
  repeats: Repeated defects on one aircraft
  held_up: Flying, delays and cancellations
method:
  alert: >-
    With n major faults seen, and μ expected at the bound that the extension was approved on (or
    else at its category's limit), an
    alert is raised when {{ factor }}^n × e^(−{{ exponent }}μ) reaches {{ threshold }}. If the bound
    holds, the chance that this ever happens is under {{ false }}, however often the report is
    written. An alert stays until a release changes the interval.
  confirmed: >-
    A longer interval is confirmed when enough accomplishments that ran {{ share }} of it or more
    meet its limits, taken alone. Until some have run that far, it is too early to tell.
fleet:
  flown: >-
    From {{ first }} to {{ last }} there were {{ defects | number }} unscheduled defects with an ATA
    chapter{% if hours %}, in {{ hours }} FH{% endif %}. See {{ page }}.
  repeats: >-
    {% if count %}In {{ count | number }} case{{ "s" if count != 1 }}, a defect kept coming back on the
    same aircraft. See {{ page }}.{% else %}No defect kept coming back on the same aircraft.{% endif %}
  held_up: >-
    Defects caused {{ delays | number }} delay{{ "s" if delays != 1 }} and
    {{ cancellations | number }} cancellation{{ "s" if cancellations != 1 }}.
chapters:
  unit: Rates are unscheduled defects, minor and major, for each 1,000 FH.
  period: >-
    The rate from {{ first }} to {{ last }} is held against a level that is set from
    {{ base_first }} to {{ base_last }}.
  methods:
    poisson: >-
      The level is the count that the base rate would stay within {{ confidence }} of the time, in
      the hours flown (Poisson).
    deviations: The level is the mean of the monthly rates, plus {{ deviations }} standard deviations.
    multiple: The level is {{ multiple }} times the mean of the monthly rates.
  meaning: >-
    A chapter is in alert when it is above its level with {{ least | number }} or more defects. That
    asks for an investigation, and changes no task. Among many chapters, a few will be there by
    chance.
  caption: ATA {{ ata }}{% if alert %}, in alert{% endif %}.
  alert: Alert
  within: Within its level
  too_few: Too few to tell
  no_level: No level yet
shares: >-
  All {{ count | number }} faults on record, from {{ first }} to {{ last }}. A finding was made at a
  scheduled task.
no_chapter: No chapter
no_model: No model given
repeats: >-
  {{ count | number }} case{{ "s" if count != 1 }} of {{ defects | number }} or more unscheduled
  defects in one ATA section, on one aircraft, within {{ days | number }} days, with the last on or
  after {{ first }}.
no_impacts: No record gives an impact, so delays and cancellations are unknown.
impacts: "The defects with an impact since {{ first }}, the latest first:"
more: "{{ count | number }} more are in the JSON and the workbook."
columns:
  task: Task
  title: Title
  state: State
  before: Before
  interval: Now
  since: Since
  faults: Major faults
  expected: Expected at most
  done: Done at the interval
  ata: ATA
  defects: Defects in {{ months }} month{{ "s" if months != 1 }}
  last_month: Rate, last month
  rate: Rate, {{ months }} month{{ "s" if months != 1 }}
  level: Alert level
  base: Base rate
  month: Month
  hours: FH
  cycles: FC
  delay: Delays
  cancellation: Cancellations
  other: Other impacts
  held_up: Delays and cancellations for each 100 FC
  all_faults: Faults
  share: Share
  minor_finding: Minor findings
  major_finding: Major findings
  unscheduled_minor: Unscheduled minor
  unscheduled_major: Unscheduled major
  model: Model
  of_model: The model's faults
  of_system: In this system
  tail: Aircraft
  count: Defects
  first: First
  last: Last
  reports: Reports
  last_text: The last report says
  date: Date
  impact: Impact
  report: Report
  text: Text
sheets:
  extensions: Extensions
  trials: Trials
  chapters: Chapters
  months: Months
  shares: Systems
  models: Models
  repeats: Repeats
  impacts: Impacts
