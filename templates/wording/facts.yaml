# What each fact that rules can read is called.
failure:
  category: The failure's category
task:
  type: The task's type
  category: The task's category
  strictest_category: The strictest of the task's categories
  hidden: One of its categories is a hidden one
  significant: The answers make one of its items significant
  has_interval: The task has an interval in figures
  proposed: The task is proposed, not yet in the programme
  protected: A mandate, or a note on its interval, protects the task
  authority_source: Its source needs the authority's approval
  source_assumed: No source is given, so the rules assume one
  mandate_named: The mandates that its id, title or description names
  class_named: A category or programme that its source or text names, and that it isn't given
  note: The words beside its interval
  note_binds: Words beside its interval restrict it
  unrated_meter: Its interval is on a meter that has no rate
  merged: Inspections that are merged into this zonal task
  has_cap: The task has a cap of its own
  newly_extended: Today's interval comes from an extension
  extension_undated: The date of that extension is not given
  cut_from: A longer interval that the task once had
  in_system: A system model relies on it
  single_point: Its component alone causes a grave condition
  finds_grave_failure: It finds a latent failure of a grave condition
  level: The maintenance level
  on_aircraft: The work is done on the aircraft
  cost: The cost of one accomplishment
selection:
  result: How task selection (level 2) ended
  includes_task: Task selection chose this task's type
  other_type: Another type that was selected for every cause
  inspection: Task selection chose an inspection for every cause
model:
  process: A failure process (λ, β) is given
  pf_interval: A P-F interval is given
  detection: A test's chance of detection is given
  scheme_detection: The detection of the visit's scheme that the task names
  rate: The hidden function's rate is given
  availability: A required availability is given
  protected_function: The protected function's rate is given
evidence:
  source: Where the evidence comes from
  lives: There are records or life tables
  recurrent: There is a history of recurrent failures
  majors_known: Major faults were recorded
  aircraft: Aircraft on which the task was done
  fleet_share: Share of the fleet on which it was done
  accomplishments: Accomplishments
  consecutive: Consecutive accomplishments
  at_interval: Accomplishments at today's interval
  achieved_ratio: Median interval achieved, over the nominal one
  youngest: Least aircraft hours at an accomplishment
  oldest: Greatest aircraft hours at an accomplishment
  missing: Due accomplishments missing
  missing_share: Share of due accomplishments missing
  overdue: Times that the task ran past its interval
  coincident_faults: Faults at the same moment as another
  finding_share: Share of accomplishments with a finding
  minor_faults: Minor faults
  major_faults: Major faults
  precursors: Minor faults found by the task
  top_tail_share: Share of the faults on one aircraft
  truncated_aircraft: Aircraft whose records begin in mid-life
  estimated_rows: Rows with estimated hours or cycles
  excluded_rows: Excluded rows
  excluded_faults: Faults among the excluded rows
  undecided: Defects that may bear on the task, and are undecided
  bad_rows: Rows that can't be trusted
  repeats: Whole repeat intervals flown
  mean_achieved: Mean interval achieved, over today's
  mid_life: The records show only old items, and the fleet has no young ones
  groups: Declared groups of aircraft
  logged: Share of faults believed to reach the records
  recent_accomplishments: Recent accomplishments
  recent_finding_share: Share of the recent accomplishments with a finding
  recent_chance: Chance of as many recent faults, if the rate never changed
  latest_chance: Chance of as many faults in the worst of the latest months, if the rate never changed
  first_accomplishments: First accomplishments after new or a repair
  first_chance: Chance of as many faults in first intervals, if they were like the others
  cluster_chance: Chance of faults so crowded on a few aircraft
  clustered_tails: The aircraft on which the faults crowd
life:
  beta: Weibull shape β of major faults
  beta_lower: Lower bound on β of major faults
  beta_upper: Upper bound on β of major faults
  minor_beta_lower: Lower bound on β of minor faults
  shape_outside_range: A fitted β lies outside the range for bounds
  greatest_gap: Greatest gap between a fitted curve and the data
watch:
  state: The state of the extension that today's interval is
  alert_date: The day on which it went into alert
  faults: Major faults by that day
  expected: Those expected by that day, at its bound
  trial: The state of the task's trial
ladder:
  rests_on: The strongest ground of any limit
  complete: Every limit that applies could be worked out
  unread_inputs: Engineering inputs that no limit reads
  estimate_exceeded: A best estimate is past its limit today
  cap_exceeded: Today's interval is past a hard cap
  cap_unmatched: A hard cap is on a clock that the interval lacks
  has_interval: The limits give an interval
  gain: After rounding, the limits allow a longer interval
  obstacles: Limits that stand in the way of an extension
  exceeded: A limit is shown to be exceeded today
  major_exceeded: A limit on major faults is shown to be exceeded today
  exceeded_when_back: A limit is exceeded even at the interval before the extension in alert
  exceeded_faults: Faults behind the exceeded limit, if it rests on data
  shortened_share: The shortened interval, over today's
decision:
  action: The action
  ageing_risk: Chance of a major fault in the running lives' next interval
rival:
  named: This task names the other as its replacement
  stands: The other task stays in the programme
  covers: The other meets all that the rules ask of a replacement
  type: The other task's type
  programme: The other task's programme
  same_work: The other's type and programme can do this task's work
  same_aircraft: The other applies to every aircraft that this task does
  as_often: The other is done at least as often
  as_early: The other is first due at least as soon
  as_strict: The other is held to a category and values at least as strict
  bears_limits: The other has limits of its own as tight as this task's hard limits and engineering inputs
  relies_on_task: This task already takes another's place
  on_aircraft: The other task is done on the aircraft
  cost: The other task's cost
choice:
  action: What the committee's choice does to the task
  has_interval: The choice leaves the task with an interval
  past_today: The chosen interval is longer than today's
  past_recommended: The chosen interval is longer than the recommended one
  past_limits: The chosen interval is longer than the task may stay at
