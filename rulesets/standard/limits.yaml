# yaml-language-server: $schema=../../schema/ruleset.json
# The ladder: every limit on a task's interval. The shortest binds.
# `category.major` stands for the `major` value of the task's own category.
format: 1
source: mxrules default

values:
  slices:
    many_young_items:
      title: Aircraft, and first intervals, from which the rate in young items is a limit
      value: 50
      type: count
      tighter: lower
    oldest_intervals:
      title: Intervals flown at the greatest ages that make up the slice of the oldest items
      value: 75
      type: number
      least: 1
    many_for_oldest:
      title: Accomplishments from which the rate in the oldest items is a limit
      value: 150
      type: count
      tighter: lower
    many_recent_for_growth:
      title: Recent accomplishments from which the growth limit always applies to them
      value: 150
      type: count
      tighter: lower
    sudden_chance:
      title: Chance of as many faults below which the latest months count as a sudden rise
      value: 0.1%
      type: share
      tighter: higher

limits:
  # Records that begin in mid-life can't bound the young ages, and an old fleet has no young items.
  major:
    title: "{probability} limit on major faults"
    when: &has_lives evidence.lives and not evidence.mid_life and task.type not in rules.types.servicing
    model: supported_life
    with: {severity: major, probability: category.major}
    shortens: yes

  minor:
    title: "{probability} limit on minor faults"
    when: *has_lives
    model: supported_life
    with: {severity: minor, probability: category.minor}
    shortens: yes

  # A life that follows a minor repair starts on an older major clock. Where major faults come
  # early, such lives are the safer ones, and would flatter a new item.
  minor_from_new:
    title: "{probability} limit on minor faults in new items"
    when: >-
      evidence.source == 'records' and evidence.majors_known and evidence.major_faults > 0
      and evidence.minor_faults > 0 and life.beta < 1 and not evidence.mid_life
      and task.type not in rules.types.servicing
    model: life_from_new
    with: {severity: minor, probability: category.minor}

  # Data doesn't erase a committee's own inputs: where there are both, the shorter binds.
  hard_time:
    title: "{probability} hard-time limit"
    when: task.type in rules.types.hard_time and evidence.recurrent
    model: hard_time
    with: &hard_time {probability: category.major, no_failure_in: categories.safety}
    shortens: yes

  judged_hard_time:
    title: "{probability} hard-time limit on the stated process"
    when: task.type in rules.types.hard_time and model.process
    model: judged_hard_time
    with: *hard_time
    shortens: yes

  functional_test:
    title: "{probability} limit on a fault that the tests miss"
    when: task.type in rules.types.inspection and model.detection
    model: functional_test
    with: {probability: category.major}
    shortens: yes

  operational_check:
    title: limit on the hidden function's unavailability
    when: >-
      evidence.lives and (model.protected_function
      or (task.type in rules.types.failure_finding and model.availability))
    model: operational_check
    with: &multiple_failure {multiple_failure: hidden_functions.multiple_failure}
    shortens: yes

  judged_operational_check:
    title: limit on unavailability at the stated rate
    when: >-
      (model.rate or not evidence.lives) and (model.protected_function
      or (task.type in rules.types.failure_finding and model.availability))
    model: judged_operational_check
    with: *multiple_failure
    shortens: yes

  # An inspection renews nothing, so the limits must also hold at today's ages. With no major fault
  # on record nothing shows ageing, and the limits from new and the growth limit stand for this one.
  ageing:
    title: "{probability} limit at the fleet's present ages"
    when: >-
      evidence.source == 'records' and evidence.majors_known
      and (evidence.major_faults > 0 or evidence.mid_life)
      and task.type not in rules.types.hard_time and task.type not in rules.types.servicing
    model: ageing_fleet
    with: {probability: category.major}
    shortens: yes

  minor_ageing:
    title: "{probability} limit on minor faults at the fleet's present ages"
    when: evidence.mid_life and task.type not in rules.types.servicing
    model: minor_ageing_fleet
    with: {probability: category.minor}
    shortens: yes

  # Today's inspections may be what keeps major faults rare. These assume the worst of a longer one.
  growth:
    title: "{probability} growth limit"
    when: >-
      evidence.lives and evidence.majors_known and not task.proposed
      and task.type not in rules.types.hard_time and task.type not in rules.types.servicing
    model: growth
    with: &worst_case {probability: category.major}

  group_growth:
    title: "{probability} growth limit"
    when: >-
      evidence.groups > 0 and evidence.majors_known and task.type not in rules.types.servicing
    model: group_growth
    with: *worst_case

  # Records that stopped some time ago show nothing of today's fleet, however long they are.
  recent_growth:
    title: "{probability} growth limit on the recent records"
    when: >-
      evidence.source == 'records' and evidence.majors_known
      and (evidence.recent_chance < rules.slices.worse_chance
      or evidence.recent_accomplishments >= rules.slices.many_recent_for_growth
      or (known(evidence.missing) and evidence.missing > evidence.recent_accomplishments))
      and task.type not in rules.types.hard_time and task.type not in rules.types.servicing
    model: recent_growth
    with: *worst_case

  # The recent records as a whole dilute a rise that began only months ago.
  latest_growth:
    title: "{probability} growth limit on the latest months"
    when: >-
      known(evidence.latest_chance) and evidence.latest_chance < rules.slices.sudden_chance
      and evidence.majors_known
      and task.type not in rules.types.hard_time and task.type not in rules.types.servicing
    model: latest_growth
    with: *worst_case

  first_growth:
    title: "{probability} growth limit on first intervals"
    when: >-
      evidence.source == 'records' and evidence.majors_known
      and (evidence.first_chance < rules.slices.worse_chance
      or evidence.first_accomplishments >= rules.slices.many_first_intervals)
      and task.type not in rules.types.hard_time and task.type not in rules.types.servicing
    model: first_growth
    with: *worst_case

  # Weak parts may fail after the first interval and before the end of the new one.
  young_rate:
    title: "{probability} limit at the rate of major faults in young items"
    when: >-
      evidence.source == 'records' and evidence.majors_known and evidence.major_faults > 0
      and evidence.aircraft >= rules.slices.many_young_items
      and evidence.first_accomplishments >= rules.slices.many_young_items and not task.proposed
      and task.type not in rules.types.hard_time and task.type not in rules.types.servicing
    model: young_rate
    with: *worst_case

  # One curve smooths away wear-out that begins late, just as it does a hump of early faults.
  old_rate:
    title: "{probability} limit at the rate of major faults in the oldest items"
    when: >-
      evidence.source == 'records' and evidence.majors_known and evidence.major_faults > 0
      and evidence.accomplishments >= rules.slices.many_for_oldest and not task.proposed
      and task.type not in rules.types.hard_time and task.type not in rules.types.servicing
    model: old_rate
    with: {probability: category.major, intervals: slices.oldest_intervals}

  recent_rate:
    title: "{probability} limit at the recent rate of major faults"
    when: >-
      evidence.source == 'records' and evidence.majors_known
      and (task.category in rules.categories.safety
      or evidence.recent_accomplishments >= rules.slices.many_recent_accomplishments
      or evidence.recent_chance < rules.slices.worse_chance)
    model: recent_rate
    with: {probability: category.major}
    shortens: yes

  latest_rate:
    title: "{probability} limit at the rate of major faults in the latest months"
    when: >-
      known(evidence.latest_chance) and evidence.latest_chance < rules.slices.sudden_chance
      and evidence.majors_known
    model: latest_rate
    with: {probability: category.major}
    shortens: yes

  servicing_rate:
    title: "{probability} limit at the rate of major faults"
    when: evidence.lives and evidence.majors_known and task.type in rules.types.servicing
    model: major_rate
    with: {probability: category.major}
    shortens: yes

  reach:
    title: reach of the evidence
    when: evidence.source != 'none' and task.type not in rules.types.servicing
    model: reach

  step:
    title: "{factor} × cap on one step"
    when: not task.proposed
    model: step
    with: {factor: category.longest_step}
    hard: yes

  pf_interval:
    title: P-F interval
    when: model.pf_interval
    model: pf_interval
    shortens: yes
    hard: yes

  failure_conditions:
    title: limit on the systems' failure conditions
    when: task.in_system
    model: failure_conditions
    shortens: yes
    hard: yes

  own_cap:
    title: task's own cap
    when: task.has_cap
    model: own_cap
    shortens: yes
    hard: yes
