# yaml-language-server: $schema=../../schema/ruleset.json
# Extensions and trials in service, and the monthly report's alert levels.
format: 1
source: mxrules default

values:
  # An alert is raised when factor^n × e^(−(factor − 1) × expected) reaches the alert ratio.
  watch:
    factor:
      title: Multiple of the expected major faults that the watch is set to catch
      value: 3
      type: number
      least: 1.1
      most: 100
    alert_ratio:
      title: Likelihood ratio that raises an alert; one false alert in this many extensions at most
      value: 20
      type: number
      tighter: lower
      least: 2
    whole_share:
      title: Share of a longer interval that an accomplishment must run to count towards confirming it
      value: 90%
      type: share
      tighter: higher
    first_accomplishments:
      <<: &at_least {type: count, tighter: higher, least: 1}
      title: Such accomplishments before which it is too early to tell
      value: 1
    least_accomplishments:
      <<: *at_least
      title: Least number of such accomplishments to confirm a longer interval
      value: 10
    least_aircraft:
      <<: *at_least
      title: Least number of aircraft that those must be on
      value: 3

  trials:
    most_fleet_share:
      title: Greatest share of the fleet that a trial may take
      value: 50%
      type: share
      tighter: lower
    past_the_step:
      title: Longest trial interval, as a multiple of what the cap on one step allows
      value: 2
      type: number
      tighter: lower
      least: 1
    lifts:
      title: Limits that a confirmed trial may lift; any other hard cap binds a trial too
      value: [reach, step]
      type: words
      tighter: fewer
    step_after_alert:
      title: Longest step for a task whose trial went into alert, as a multiple of today's interval
      value: 1
      type: number
      tighter: lower
      least: 1
    proposed_step:
      title: Interval that the dossier proposes for a trial, as a multiple of the recommended one
      value: 1.5
      type: number
      tighter: either
      least: 1
    years:
      title: Years within which a proposed trial should end, if there are aircraft enough
      value: 3
      type: number
      tighter: either
      least: 0.1
    most_years:
      title: Years past which a trial is too long to propose
      value: 15
      type: number
      tighter: either
      least: 0.1

  # These bear on the monthly report alone, and on no task.
  chapters:
    method:
      title: "Alert level of an ATA chapter: poisson, deviations or multiple"
      value: [poisson]
      type: words
      tighter: either
    confidence:
      title: "poisson: chance that a chapter at its base rate stays within the level"
      value: 95%
      type: probability
      tighter: lower
      least: 0.5
      most: 0.9999
    deviations:
      title: "deviations: standard deviations above the mean of the monthly rates"
      value: 2
      type: number
      tighter: lower
      least: 0
    multiple:
      title: "multiple: multiple of the mean of the monthly rates"
      value: 1.3
      type: number
      tighter: lower
      least: 1
    months:
      <<: &months {type: count, tighter: either, least: 1, most: 120}
      title: Latest months whose rate is held against the level
      value: 3
    base_months:
      <<: *months
      title: Months before those from which the level is set
      value: 12
    least_base_months:
      <<: *months
      title: Least number of base months with flying, for a level to be set
      value: 6
    least_defects:
      title: Least number of defects for a chapter's alert
      value: 2
      type: count
      tighter: lower
      least: 1

  repeats:
    defects:
      title: Defects of one ATA section on one aircraft that count as repeated
      value: 3
      type: count
      tighter: lower
      least: 2
    days:
      title: Days within which they must fall
      value: 30
      type: count
      tighter: higher
      least: 1
      most: 3650

  impacts:
    delay:
      title: First words of an `impact` that mean a delay
      value: [DELAY, DELAYED, DLY]
      type: words
      tighter: either
    cancellation:
      title: First words of an `impact` that mean a cancellation
      value: [CANCELLATION, CANCELLED, CANCELED, CANCEL, CNX, CXL]
      type: words
      tighter: either
    none:
      title: First words of an `impact` that mean there was none
      value: [NONE, "NO", NIL]
      type: words
      tighter: either

limits:
  watch:
    title: interval before the extension in alert
    when: &alert known(watch.state) and watch.state == 'alert'
    model: earlier_interval
    shortens: yes

  # Nothing else is ground for extending a lubrication. Other tasks keep all their own limits.
  trial:
    title: interval of the confirmed trial
    when: watch.trial == 'confirmed' and task.type in rules.types.servicing
    model: tried_interval
    shortens: yes

  failed_trial:
    title: hold after a trial in alert
    when: watch.trial == 'alert'
    model: step
    with: {factor: trials.step_after_alert}

graphs:
  watch:
    title: The watch
    nodes:
      alert:
        question: Is today's interval an extension that is in alert?
        if: *alert
        yes:
          action: shorten
          reason: >-
            The extension went into alert on {watch.alert_date}, with {watch.faults} major faults
            where at most {watch.expected} were expected.
          advice: Find the cause. Do the task first on the aircraft that are past the earlier interval.
        no: programmes

cautions:
  trial_alert:
    when: watch.trial == 'alert'
    text: The trial of a longer interval went into alert. Its aircraft go back to today's interval.

  alert_and_redesign:
    when: watch.state == 'alert' and selection.result == 'redesign'
    text: Task selection ends in a mandatory redesign, which taking the extension back doesn't answer.

  alert_and_exceeded:
    when: watch.state == 'alert' and ladder.exceeded_when_back
    text: >-
      At the rate seen under the extension, a limit is exceeded even at the earlier interval. If the
      extension was not the cause, going back is not enough: consider setting a shorter interval now.

invariants:
  alert:
    statement: An extension that is in alert is not relaxed further.
    graphs: revision
    when: *alert
    never: outcome.action in ['extend', 'cancel', 'change_type']
    hard: yes
    refers: yes
