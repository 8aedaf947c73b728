# yaml-language-server: $schema=../../schema/ruleset.json
# Every figure of the standard rules. `published` means that a paper states it. `policy`, the
# default, means that it is a cautious default which a committee must adopt or replace.
# `tighter` says which way an overlay may move a value with no justification.
format: 1
source: mxrules default

values:
  statistics:
    confidence:
      title: Confidence of the bounds that support an interval, one-sided
      value: 95%
      type: probability
      tighter: higher
      least: 0.6
      most: 0.9999
      basis: published
      source: Cui, Ding and Zhu
    # Apart from the one above, or raising that would let a hard time with no wear-out be extended.
    shape_confidence:
      title: Confidence of the bounds on the shape β, which show wear-out or rule it out, one-sided
      value: 95%
      type: probability
      least: 0.6
      most: 0.9999
    # The range widens by itself to take in a fit that lies outside it.
    shape_low:
      title: Least Weibull shape that a bound considers
      value: 0.5
      type: number
      least: 0.1
    shape_high:
      title: Greatest Weibull shape that a bound considers
      value: 6
      type: number
      most: 20

  category_5:
    major:
      <<: &chance {type: probability, tighter: lower}
      title: "Category 5: chance of a major fault by the interval"
      value: 0.1%
      source: mxrules default, after the example of Cui, Ding and Zhu for safety items
    minor:
      <<: *chance
      title: "Category 5: chance of a minor fault by the interval"
      value: 10%
    longest_step:
      <<: &step {type: number, tighter: lower, least: 1, most: 100}
      title: "Category 5: longest step, as a multiple of today's interval"
      value: 1.5

  category_6:
    major:
      <<: *chance
      title: "Category 6: chance of a major fault by the interval"
      value: 20%
      basis: published
      source: MRB limit, as reported by Lai, Cai and Assila
    minor:
      <<: *chance
      title: "Category 6: chance of a minor fault by the interval"
      value: 50%
      basis: published
      source: MRB limit, as reported by Lai, Cai and Assila
    longest_step:
      <<: *step
      title: "Category 6: longest step, as a multiple of today's interval"
      value: 3
      basis: published
      source: ISC guidance, as reported by Lai, Cai and Assila

  category_7:
    major:
      <<: *chance
      title: "Category 7: chance of a major fault by the interval"
      value: 30%
      source: mxrules default, after Shi's 0.7 read as a reliability
    minor:
      <<: *chance
      title: "Category 7: chance of a minor fault by the interval"
      value: 50%
    longest_step:
      <<: *step
      title: "Category 7: longest step, as a multiple of today's interval"
      value: 3

  category_8:
    major:
      <<: *chance
      title: "Category 8: chance of a major fault by the interval"
      value: 10%
    minor:
      <<: *chance
      title: "Category 8: chance of a minor fault by the interval"
      value: 30%
    longest_step:
      <<: *step
      title: "Category 8: longest step, as a multiple of today's interval"
      value: 1.5

  category_9:
    major:
      <<: *chance
      title: "Category 9: chance of a major fault by the interval"
      value: 30%
      source: mxrules default, after Shi's 0.7 read as a reliability
    minor:
      <<: *chance
      title: "Category 9: chance of a minor fault by the interval"
      value: 50%
    longest_step:
      <<: *step
      title: "Category 9: longest step, as a multiple of today's interval"
      value: 3

  categories:
    strictness:
      title: Categories from the strictest to the mildest
      value: [5, 8, 6, 9, 7]
      type: categories
    safety:
      title: Categories that bear on safety
      value: [5, 8]
      type: categories
      tighter: more
    single_point:
      title: Categories that a task on a grave single point of failure may have
      value: [5, 8]
      type: categories
      tighter: fewer
    hidden:
      title: Categories whose failures the crew doesn't see
      value: [8, 9]
      type: categories
    extend_on_judgement:
      title: Categories that engineering inputs alone, with no service data, may extend
      value: [6, 7, 9]
      type: categories
      tighter: fewer
    refer_any_major:
      title: Categories in which any major fault is referred
      value: [5]
      type: categories
      tighter: more

  hard_time:
    items_quantile:
      title: Quantile of the failures among a task's items that a hard time allows
      value: 95%
      type: probability
      tighter: lower
      basis: published
      source: Cui, Ding and Zhu

  hidden_functions:
    multiple_failure:
      <<: *chance
      title: Chance of a multiple failure over the stated horizon
      value: 0.1%

  failure_conditions:
    minor:
      <<: &per_hour
        type: probability
        tighter: lower
        source: mxrules default, the figure customary under 25.1309
      title: "Minor failure condition: probability for each flight hour"
      value: 1e-3
    major:
      <<: *per_hour
      title: "Major failure condition: probability for each flight hour"
      value: 1e-5
    hazardous:
      <<: *per_hour
      title: "Hazardous failure condition: probability for each flight hour"
      value: 1e-7
    catastrophic:
      <<: *per_hour
      title: "Catastrophic failure condition: probability for each flight hour"
      value: 1e-9
    grave:
      title: Severities whose single points of failure need a task that bears on safety
      value: [hazardous, catastrophic]
      type: words
      tighter: more

  types:
    servicing:
      title: Task types that get no statistical interval
      value: [LUB, SVC]
      type: task_types
    simple:
      title: Task types that stay even on an item that isn't significant
      value: [LUB, SVC, VCK, GVI]
      type: task_types
      tighter: more
    failure_finding:
      title: Task types that can look for a hidden failure
      value: [OPC, VCK, FNC]
      type: task_types
    pass_or_fail:
      title: Task types whose every finding is a major fault
      value: [OPC, VCK]
      type: task_types
    inspection:
      title: Task types that look for a potential failure
      value: [GVI, DET, SDI, FNC]
      type: task_types
    hard_time:
      title: Task types that renew the item
      value: [RST, DIS]
      type: task_types

  sources:
    protected:
      title: Sources whose tasks are never extended or cancelled
      value: [AD, ALI, AWL, CMR, CMR*, CDCCL, LLP]
      type: words
      tighter: more
    mandates:
      title: Further words that name a mandate in an id, a title, a description or an unread cell
      value: [ALS, EAD, FAL, CCMR, SFAR, AIRWORTHINESS DIRECTIVE, AIRWORTHINESS LIMITATION,
              AIRWORTHINESS LIMIT, CERTIFICATION MAINTENANCE REQUIREMENT,
              CRITICAL DESIGN CONFIGURATION CONTROL, LIFE LIMIT, LIFE LIMITED, SAFE LIFE,
              LIFE LTD, RETIREMENT LIFE, AIRWORTHINESS DIR, AIRW DIRECTIVE, CERTIFICATION MAINT,
              CONSIGNE DE NAVIGABILITÉ, CONSIGNE DE NAVIGABILITE, AMOC, MCAI, CFR, MPD SECTION 9,
              MANDATORY, DO NOT ESCALATE, NO ESCALATION, NON ESCALATABLE, NOT BE ESCALATED,
              NOT TO BE ESCALATED, NOT TO BE EXTENDED, DO NOT EXTEND THE INTERVAL]
      type: words
      tighter: more
    lookalikes:
      title: Phrases that only look like the name of a mandate
      value: [AD HOC, AD INTERIM, AD LIB, A/D CONVERTER, A/D CONVERSION, NOT MANDATORY, NON MANDATORY]
      type: words
      tighter: fewer
    other_programmes:
      title: Words that put a task with no `programme` in doubt, as they name another than systems
      value: [EWIS, EZAP, HIRF, LHIRF, CPCP, SSI, FATIGUE]
      type: words
      tighter: more
    assumed:
      title: Source that is assumed for a task whose list has no place for one
      value: [MRB]
      type: words
    ordinary:
      title: Sources known not to be protected; any other is treated as protected
      value: [MRB, MRBR, MPD, MSG-3, MSG3, CMR**, AMM, AMP, CMM, OEM, SB, SL, VENDOR,
              MANUFACTURER, OPERATOR, AIRLINE, COMPANY, RELIABILITY, ZIP]
      type: words
      tighter: fewer
    fillers:
      title: Words that may stand beside a source without changing it
      value: [AND, PER, REV, REVISION, ISSUE, ITEM, TASK, REF, "NO", SECTION, REPORT, EWIS, EZAP, L/HIRF,
              LHIRF, HIRF]
      type: words
      tighter: fewer
    authority:
      title: Sources whose relaxation the authority must approve
      value: [CMR**]
      type: words
      tighter: more
      source: mxrules default, after EASA FAQ 48248 and 19061

  reach:
    lives:
      <<: &at_least {type: count, tighter: higher, least: 1}
      title: Lives that must have reached an age sound for the evidence to reach it
      value: 5
    aircraft:
      <<: *at_least
      title: Aircraft that those lives must be on
      value: 3
    greatest_overrun:
      title: Multiple of a renewing task's interval past which a table's lives are no mere overruns
      value: 1.5
      type: number
      tighter: higher
      least: 1
    share_past:
      title: Least share that lies past that multiple, of a table's lives that came near the interval
      value: 25%
      type: share
      tighter: higher

  evidence:
    least_aircraft:
      <<: *at_least
      title: Least number of aircraft for an extension
      value: 3
    least_accomplishments:
      <<: *at_least
      title: Least number of accomplishments for an extension
      value: 10
    most_missing:
      title: Greatest share of due accomplishments that may be missing
      value: 10%
      type: share
      tighter: lower
    most_findings:
      title: Share of accomplishments with findings above which a task is catching faults
      value: 20%
      type: share
      tighter: lower
    gap_factor:
      title: Intervals with no accomplishment after which one counts as missing
      value: 1.5
      type: number
      tighter: lower
      least: 1
    overdue_grace:
      title: Share of an interval by which a task may run over and not count as overdue
      value: 2%
      type: share
      most: 0.2
      source: mxrules default, as a month of 31 days is 2% over the mean one
    visit_days:
      title: Days from a clean card within which a minor fault counts as its finding
      value: 3
      type: count
      most: 60
    at_interval_share:
      title: Share of an extended interval that an accomplishment must run to count as at it
      value: 80%
      type: share
      tighter: higher
    cluster_chance:
      title: Chance below which faults on a few aircraft are too many to be luck
      value: 0.1%
      type: share
      tighter: higher

  # Parts of the records on which the growth limit must hold too.
  slices:
    recent_months:
      title: Months that count as recent
      value: 24
      type: count
      least: 1
      most: 600
    worse_chance:
      title: Chance of as many faults below which a slice counts as worse than the rest
      value: 20%
      type: share
      tighter: higher
    many_recent_accomplishments:
      title: Recent accomplishments from which the recent rate is always a limit
      value: 50
      type: count
      tighter: lower
    many_first_intervals:
      title: First intervals from which the growth limit always applies to them
      value: 100
      type: count
      tighter: lower

  step:
    least_achieved:
      title: Share of the interval achieved below which a step counts from what was flown
      value: 80%
      type: share
      tighter: higher

  cancellation:
    most_major_faults:
      title: Major faults that an item which isn't significant may have, for its task to go
      value: 0
      type: count
      tighter: lower

  warnings:
    one_tail_share:
      title: Share of the faults on one aircraft above which the dossier warns
      value: 50%
      type: share
      tighter: lower
    one_tail_faults:
      title: Least number of faults for that warning
      value: 3
      type: count
      tighter: lower
    least_achieved:
      title: Share of the nominal interval achieved below which the dossier warns
      value: 70%
      type: share
      tighter: higher
    least_fleet_share:
      title: Share of the fleet in the evidence below which the dossier warns
      value: 50%
      type: share
      tighter: higher
    poor_fit:
      title: Gap between a fitted curve and the data above which the dossier warns
      value: 20%
      type: share
      tighter: lower

  shortening:
    confidence:
      title: Confidence with which a limit must be shown to be exceeded, one-sided
      value: 95%
      type: probability
      tighter: lower
      least: 0.6
      most: 0.9999
    least_faults:
      title: Least number of faults for a shortening
      value: 3
      type: count
      tighter: lower
    floor:
      title: Shortest interval to shorten to, as a share of today's
      value: 25%
      type: share

  visits:
    least_detection:
      title: Least acceptable chance that a visit's scheme finds a fault in the time allotted
      value: 70%
      type: probability
      tighter: higher

  # Rounding is always down, so no choice here can pass a limit.
  rounding:
    least_gain:
      title: Least gain in a unit that is worth a change
      value: 10%
      type: share
      tighter: either
    to_checks:
      title: Round down to a multiple of the task's own check, or else of the largest that fits
      value: yes
      type: flag
      tighter: either
    try_smaller_check:
      title: Try the next smaller check where that leaves no gain
      value: yes
      type: flag
      tighter: either
    multiple_of:
      title: Round down to a multiple of this, in place of the programme's checks
      value: none
      type: interval
      tighter: either
    digits:
      title: Significant digits where no check fits
      value: 2
      type: count
      tighter: either
      least: 1
      most: 6

  release:
    void_answers:
      title: Answers that a release removes when it changes a task's type
      value: [applicable, effective]
      type: words
      tighter: more

  # Each value here is an approval route, and lists the roles that must sign.
  approval:
    authority:
      title: Roles that sign a change which goes to the authority
      value: [board, authority]
      type: words
      tighter: more
      source: mxrules default, after EASA FAQ 48248 and 19061
    board:
      title: Roles that sign a change which the operator's own board approves
      value: [board]
      type: words
      tighter: more
