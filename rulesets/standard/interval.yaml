# yaml-language-server: $schema=../../schema/ruleset.json
# Extend, keep, shorten or refer. The figures come from the ladder in limits.yaml.
format: 1
source: mxrules default, after Lai, Cai and Assila

graphs:
  interval:
    title: "The interval: must it be shortened?"
    nodes:
      exceeded:
        question: Is a limit shown to be exceeded at today's interval?
        if: ladder.exceeded
        yes: lubrication
        no: extension
      lubrication:
        question: Is it lubrication or servicing whose item keeps failing?
        if: task.type in rules.types.servicing and known(ladder.exceeded_faults)
        yes:
          action: refer
          reason: Lubrication and servicing get no statistical interval, but the item keeps failing.
          advice: Look at the interval, the lubricant and how the work is done.
        no: enough_faults
      enough_faults:
        question: Does that rest on data with too few faults?
        if: known(ladder.exceeded_faults) and ladder.exceeded_faults < rules.shortening.least_faults
        yes:
          action: refer
          reason: >-
            There are too few faults to set a shorter interval from: {ladder.exceeded_faults},
            where {rules.shortening.least_faults} are needed.
          advice: &other_means Consider another task type or a redesign.
        no: precursors
      precursors:
        question: Is it an inspection that finds no precursors of the major faults?
        if: >-
          (limits.major.exceeded or (known(ladder.major_exceeded) and ladder.major_exceeded))
          and task.type in rules.types.inspection
          and task.category not in rules.categories.hidden
          and not (known(task.hidden) and task.hidden)
          and known(evidence.precursors) and evidence.precursors == 0
        yes:
          action: refer
          reason: The inspections find no precursors of the major faults, so more wouldn't help.
          advice: *other_means
        no: floor
      floor:
        question: Is the interval that meets the limit at or above the floor?
        if: ladder.shortened_share >= rules.shortening.floor
        yes: {action: shorten}
        no:
          action: refer
          reason: Meeting it would take less than {rules.shortening.floor} of today's interval.
          advice: *other_means
        unknown:
          action: refer
          reason: The data gives no estimate of the interval that would meet it.
          advice: *other_means

  extension:
    title: "The interval: may it be extended?"
    nodes:
      servicing:
        question: Is it lubrication or servicing, with no trial that confirms a longer interval?
        if: >-
          task.type in rules.types.servicing
          and not (known(watch.trial) and watch.trial == 'confirmed')
        yes:
          action: keep
          reason: Lubrication and servicing get no statistical interval.
        no: protected
      protected:
        question: Is the task's source a protected one?
        if: task.protected
        yes:
          action: keep
          reason: A task from a protected source is never extended.
        no: doubtful_rows
        unknown:
          action: keep
          reason: The rules don't know the task's source, so it is treated as protected.
          advice: Correct the source, or add it to `sources.ordinary` in an overlay.
      doubtful_rows:
        question: Does any row that bears on the task stand in doubt?
        if: evidence.bad_rows > 0
        yes:
          action: keep
          reason: Some of the rows that bear on it can't be trusted.
          advice: Mend them, or exclude them with a reason.
        no: proven
      proven:
        question: Is today's interval an extension that hasn't yet been flown often enough?
        if: task.newly_extended and evidence.at_interval < rules.evidence.least_accomplishments
        no: scheme
        yes: &unproven
          action: keep
          reason: >-
            Today's interval is itself an extension. Another needs
            {rules.evidence.least_accomplishments} accomplishments at it; the number on record is
            {evidence.at_interval}.
        unknown: *unproven
      scheme:
        question: Does it rely on a visit's scheme that finds too little?
        if: known(model.scheme_detection) and model.scheme_detection < rules.visits.least_detection
        yes:
          action: keep
          reason: >-
            The scheme that it relies on detects {model.scheme_detection} of faults, where
            {rules.visits.least_detection} is the least acceptable.
          advice: Allot more time, or use a fuller scheme.
        no: unread
      unread:
        question: Does the task give engineering inputs that no limit reads?
        if: ladder.unread_inputs > 0
        yes:
          action: keep
          reason: It gives engineering inputs that no limit reads for a task of type {task.type}.
          advice: Correct the type, complete the inputs under `model`, or remove them.
        no: footing
      footing:
        question: What do the limits rest on?
        branches:
          - when: evidence.source != 'none' and ladder.rests_on == 'data'
            answer: service data
            then: enough
          - when: evidence.source == 'none' and ladder.rests_on == 'judgement'
            answer: engineering inputs alone
            then: judged
          - when: otherwise
            answer: nothing
            then:
              action: keep
              reason: There is no evidence to judge it on.
              advice: &sampling Gather evidence by lead-the-fleet sampling, or from similar items.
      judged:
        question: Do the engineering inputs allow a longer interval?
        branches:
          - when: >-
              ladder.complete and ladder.gain
              and task.category in rules.categories.extend_on_judgement
            answer: "yes"
            then:
              action: extend
              reason: This rests on engineering judgement, with no service data.
              advice: Confirm it by lead-the-fleet sampling before the whole fleet follows.
          - when: >-
              ladder.complete and ladder.gain
              and task.category not in rules.categories.extend_on_judgement
            answer: yes, but not in this category
            then:
              action: refer
              reason: >-
                The engineering inputs allow a longer interval, but judgement alone doesn't relax a
                category {task.category} task.
              advice: *sampling
          - when: otherwise
            answer: "no"
            then: {action: keep}
      enough:
        question: Was it done often enough, on enough aircraft?
        if: >-
          evidence.aircraft >= rules.evidence.least_aircraft
          and evidence.accomplishments >= rules.evidence.least_accomplishments
        yes: repeated
        no:
          action: keep
          reason: >-
            An extension needs {rules.evidence.least_accomplishments} accomplishments on
            {rules.evidence.least_aircraft} aircraft, and there are {evidence.accomplishments} on
            {evidence.aircraft}.
        unknown:
          action: keep
          reason: The life tables don't say how many aircraft and accomplishments they cover.
          advice: Declare `aircraft` and `accomplishments` under the task's `evidence`.
      repeated:
        question: Has the repeat interval itself been flown too seldom?
        if: known(evidence.repeats) and evidence.repeats < rules.evidence.least_accomplishments
        yes:
          action: keep
          reason: >-
            An extension needs {rules.evidence.least_accomplishments} whole repeat intervals on
            record, and there are {evidence.repeats}. The run to a threshold is not one.
        no: majors_known
      majors_known:
        question: Were major faults recorded?
        if: evidence.majors_known
        yes: whole
        no:
          action: keep
          reason: No table of major faults is declared, so they are unknown.
      whole:
        question: Are the records whole enough?
        if: evidence.source != 'records' or evidence.missing_share <= rules.evidence.most_missing
        yes: catching
        no: &gaps
          action: keep
          reason: >-
            Of the accomplishments that were due, {evidence.missing_share} are missing from the
            records, where at most {rules.evidence.most_missing} may be.
          advice: Supply the missing records, or say where each aircraft's records begin.
        unknown: *gaps
      catching:
        question: Is it an inspection that is catching faults, with no P-F interval given?
        if: >-
          task.type not in rules.types.hard_time and not model.pf_interval
          and evidence.finding_share > rules.evidence.most_findings
        yes:
          action: keep
          reason: >-
            It is catching faults, on {evidence.finding_share} of its accomplishments, and a longer
            interval could let them grow into failures.
          advice: Establish the P-F interval.
        no: catching_lately
        unknown:
          action: keep
          reason: How many of its accomplishments found a fault is not known.
          advice: Declare `findings` under the task's `evidence`.
      catching_lately:
        question: Has it been catching faults lately, with no P-F interval given?
        if: >-
          task.type not in rules.types.hard_time and not model.pf_interval
          and known(evidence.recent_finding_share)
          and evidence.recent_finding_share > rules.evidence.most_findings
        yes:
          action: keep
          reason: >-
            In the last {rules.slices.recent_months} months it caught faults on
            {evidence.recent_finding_share} of its accomplishments, and a longer interval could let
            them grow into failures.
          advice: Find what has changed, and establish the P-F interval.
        no: clustered
      clustered:
        question: Do the faults crowd on a few aircraft, with no group to explain it?
        if: known(evidence.cluster_chance) and evidence.cluster_chance < rules.evidence.cluster_chance
        yes:
          action: keep
          reason: >-
            The faults crowd on {evidence.clustered_tails} far past chance, so the fleet's average
            doesn't hold for those aircraft.
          advice: Find what sets them apart, and declare it as a `group` in the aircraft table.
        no: complete
      complete:
        question: Could every limit that applies be worked out?
        if: ladder.complete
        yes: gain
        no: {action: keep}
      gain:
        question: After rounding, do all limits allow a longer interval?
        branches:
          - when: ladder.gain and not (known(evidence.mid_life) and evidence.mid_life)
            answer: "yes"
            then:
              action: extend
              advice: &lead Sample the first aircraft to reach the new interval (lead the fleet).
          - when: ladder.gain and known(evidence.mid_life) and evidence.mid_life
            answer: yes, at the fleet's present ages
            then:
              action: extend
              reason: >-
                The records begin in mid-life, so this holds for today's aircraft, which were seen
                from {evidence.youngest} to {evidence.oldest} FH, and not for younger ones.
              advice: *lead
          - when: not ladder.gain and limits.reach.blocks and ladder.obstacles == 1
            answer: all but the reach
            then:
              action: keep
              advice: >-
                Only the reach stands in the way: run a lead-the-fleet sample to a longer interval.
          - when: otherwise
            answer: "no"
            then: {action: keep}
