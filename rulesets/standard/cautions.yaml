# yaml-language-server: $schema=../../schema/ruleset.json
# Warnings on a task's page. They decide nothing.
format: 1

cautions:
  early_failures:
    when: life.beta < 1 and (life.beta_upper < 1 or task.type in rules.types.hard_time)
    text: >-
      β < 1: on the best estimate (β = {life.beta}, by likelihood) the failure rate falls with
      age. A hard-time task then can't help at all, since a renewed item is likelier to fail than
      an old one. Look for a cause in installation, repair or quality.

  cap_exceeded:
    when: ladder.cap_exceeded and decision.action in ['keep', 'refer', 'redesign']
    text: Today's interval is past a hard cap, which the limits below show. It can't stay there.

  estimate_exceeded:
    when: ladder.estimate_exceeded and not ladder.exceeded
    text: >-
      On the best estimate a limit is exceeded today, though the data don't show that at
      {rules.shortening.confidence} confidence. Watch this task.

  limit_exceeded:
    when: ladder.exceeded and not ladder.cap_exceeded and decision.action in ['refer', 'redesign']
    text: A limit is shown to be exceeded at today's interval. The task can't simply stay as it is.

  cap_unmatched:
    when: ladder.cap_unmatched and decision.action in ['keep', 'refer', 'redesign']
    text: >-
      A hard cap is in a unit that today's interval doesn't have, so nothing shows that it is met.
      Add that unit to the interval.

  shape_outside_range:
    when: life.shape_outside_range
    text: >-
      A fitted β lies outside {rules.statistics.shape_low} to {rules.statistics.shape_high}, the
      usual range, so the bounds consider a wider one.

  poor_fit:
    when: life.greatest_gap > rules.warnings.poor_fit
    text: A Weibull curve strays from the data by up to {life.greatest_gap}. Look at the plots.

  running_lives:
    when: >-
      evidence.source == 'tables' and evidence.major_faults > 0 and known(decision.ageing_risk)
      and task.type not in rules.types.hard_time
    text: >-
      The limits count risk from new, but an inspection renews nothing. At the ages of the table's
      running lives, the chance of a major fault within the recommended interval averages
      {decision.ageing_risk}. A life table doesn't give the fleet's present ages, so this is not
      applied as a limit.

  one_tail:
    when: >-
      evidence.top_tail_share > rules.warnings.one_tail_share
      and (evidence.minor_faults >= rules.warnings.one_tail_faults
      or evidence.major_faults >= rules.warnings.one_tail_faults)
    text: One aircraft holds {evidence.top_tail_share} of the faults, which may not be the fleet's.

  done_early:
    when: evidence.achieved_ratio < rules.warnings.least_achieved
    text: The task is typically done at only {evidence.achieved_ratio} times its interval.

  missing:
    when: evidence.missing > 0 and decision.action in ['extend', 'change_type']
    text: >-
      Accomplishments that were due and are not on record: {evidence.missing}. What they found is
      not known.

  overdue:
    when: evidence.overdue > 0
    text: >-
      Times that the task ran past its interval, by too little to count as missing:
      {evidence.overdue}. Check that no record is lost there.

  coincident_faults:
    when: evidence.coincident_faults > 0
    text: >-
      Faults recorded at the same moment as another: {evidence.coincident_faults}. Check that none
      is one fault logged twice.

  part_of_the_fleet:
    when: evidence.fleet_share < rules.warnings.least_fleet_share
    text: The evidence covers only {evidence.fleet_share} of the fleet.

  undecided:
    when: evidence.undecided > 0 and decision.action in ['extend', 'change_type', 'cancel']
    text: >-
      Defects that may bear on this task, and that nobody has linked or ruled out:
      {evidence.undecided}. The answer holds whichever of them are related.

  excluded_faults:
    when: evidence.excluded_faults > 0
    text: "Faults that exclusions leave out of the evidence: {evidence.excluded_faults}."

  type_not_selected:
    when: >-
      selection.result == 'task' and not selection.includes_task
      and decision.action in ['extend', 'keep', 'shorten']
    text: Task selection didn't choose this task's type.
