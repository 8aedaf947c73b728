# Extensions and trials in service.
workings:
  alert: >-
    {{ factor }}^{{ faults }} × e^(−{{ exponent }} × {{ expected }}) = {{ ratio }}, which has reached
    the alert ratio of {{ threshold }}.
  no_trial: The task has no confirmed trial.
  trial: >-
    The trial was confirmed by {{ count | number }} accomplishments on {{ aircraft | number }}
    aircraft.
  lifted: The declared trial takes this to {{ amount }} {{ unit }}.
states:
  too_early: Too early
  on_course: On course
  confirmed: Confirmed
  alert: Alert
headings:
  extension: The extension in service
  trial: The trial in service
  to_be_watched: How it will be watched
# `bound` is empty where the dossier states none that the watch can use.
to_be_watched: >-
  Once {{ interval }} is released, its major faults will be held against {% if bound %}a chance of
  {{ bound }} within an interval{% else %}the category's limit{% endif %}. If they are shown to come
  faster, the watch raises an alert.
why:
  alert: >-
    The alert came on {{ date }}, with {{ faults | number }} major fault{{ "s" if faults != 1 }} since
    the change, where at most {{ expected }} were expected.
  no_records: The programme has no records, in the interval's units, to watch it on.
  no_category: The task has no category, so there is no limit to watch it against.
  too_early: >-
    {% if done %}Only {{ done | number }} accomplishment{{ "s have" if done != 1 else " has" }}{%
    else %}No accomplishment has yet{% endif %} run {{ share }} of the longer interval.
  too_few: >-
    There is no alert. To be confirmed it needs at least {{ needed | number }} accomplishments at the
    longer interval on {{ least | number }} aircraft, and there {{ "is" if done == 1 else "are" }}
    {{ done | number }} on {{ aircraft | number }}.
  not_shown: >-
    There is no alert, but the accomplishments at the longer interval don't yet show, taken alone,
    that it meets its limits.
  in_doubt: >-
    There is no alert. It can't be confirmed while the task has no category, major faults are not
    recorded, a row is in doubt or a defect is undecided.
  confirmed: >-
    The {{ done | number }} accomplishments that ran {{ share }} of the longer interval or more meet
    its limits, taken alone. It is still watched.
fields:
  change: Interval
  since: Watched since
  until: Ended on
  aircraft: Aircraft
  held_to: Held to
  faults: Major faults since then
  ratio: Likelihood ratio today
  done: At the longer interval
  shown: What those show
values:
  change: From {{ before }} to {{ after }}
  since: "{{ date }}{% if revision %} (revision {{ revision }}){% endif %}"
  stated: A {{ chance }} chance of a major fault in an interval, the bound that it was approved on
  category: A {{ chance }} chance of a major fault in an interval, the category's limit
  faults: "{{ faults | number }}, against {{ expected }} expected at that chance"
  ratio: "{{ ratio }}; an alert is raised at {{ threshold }}, and then stays"
  done: >-
    {{ done | number }} accomplishment{{ "s" if done != 1 }} on {{ aircraft | number }} aircraft, with
    {{ majors | number }} major and {{ minors | number }} minor faults
  shown: >-
    At {{ confidence }} confidence, a chance of at most {{ major }} of a major fault (limit
    {{ major_limit }}) and {{ minor }} of any fault (limit {{ minor_limit }})
overruns:
  lead: >-
    {% if count %}{{ count | number }} aircraft {{ "is" if count == 1 else "are" }}{% else %}No
    aircraft is{% endif %} already past {{ interval }} since the task was last done.
  columns:
    tail: Aircraft
    run: Since last done
    past: Past by
plot:
  caption: >-
    Major faults of {{ task }} since the longer interval took effect. An alert is raised when they
    reach the dashed line.
  faults: Major faults
  seen: Seen
  expected: Expected at most
  alert_line: Alert line
  alert: Alert
  rate: Defects for each 1,000 FH
  month: Month
  running: '{{ months }} month{{ "s" if months != 1 }}'
  level: Alert level for {{ months }} month{{ "s" if months != 1 }}
# On the dossier's first page.
worked_out:
  heading: How the earlier revisions have worked out
  extension_alert: >-
    {{ task }}, extended to {{ interval }}. {{ why }} {{ past }}{% if tails %}:
    {{ tails | join(", ") }}{% endif %}.
  trial_alert: >-
    {{ task }}, on trial at {{ interval }}. {{ why }} {{ past }}{% if tails %}:
    {{ tails | join(", ") }}{% endif %}.
  past: >-
    {% if count %}{{ count | number }}{% else %}No{% endif %} aircraft {{ "are" if count > 1 else "is"
    }} already past {{ interval }}
  listed: As the task list dates them
  columns:
    revision: Revision
    extended: Tasks extended
    shortened: Since shortened
    replaced: Since changed again
  trials: >-
    Trials that are running: {{ confirmed | number }} confirmed, {{ on_course | number }} on course,
    {{ too_early | number }} too early to tell and {{ alert | number }} in alert.
