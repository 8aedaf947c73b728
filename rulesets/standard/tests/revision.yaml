# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1

tests:
  - name: A sound task with room under every limit goes on to its interval
    facts: &sound
      task.type: GVI
      task.category: 6
      task.proposed: no
      task.has_interval: yes
      task.protected: no
      task.has_cap: no
      task.in_system: no
      task.single_point: no
      task.newly_extended: no
      model.pf_interval: no
      model.detection: no
      evidence.source: records
      evidence.aircraft: 40
      evidence.accomplishments: 200
      evidence.majors_known: yes
      evidence.major_faults: 1
      evidence.missing_share: 0%
      evidence.finding_share: 2%
      evidence.bad_rows: 0
      ladder.rests_on: data
      ladder.complete: yes
      ladder.unread_inputs: 0
      ladder.gain: yes
      ladder.exceeded: no
      ladder.obstacles: 0
      limits.reach.blocks: no
      limits.major.exceeded: no
    expect: {action: extend}
  - name: A task with no type is referred
    facts: {<<: *sound, task.type: unknown}
    expect: {action: refer, at: revision.typed}
  - name: A task with no interval is referred
    facts: {<<: *sound, task.has_interval: no}
    expect: {action: refer, at: revision.scheduled}
  - name: A task with no category is referred
    facts: {<<: *sound, task.category: unknown}
    expect: {action: refer, at: necessity.significant}
  - name: So is one on a significant item
    facts: {<<: *sound, task.category: unknown, task.significant: yes}
    expect: {action: refer, at: necessity.significant}
  - name: A task on an item that isn't significant is cancelled
    facts: &minor_item
      <<: *sound
      task.type: RST
      task.category: unknown
      task.significant: no
      evidence.major_faults: 0
    expect: {action: cancel, at: necessity.free}
  - name: Unless the records show that it fails
    facts: {<<: *minor_item, evidence.major_faults: 1}
    expect: {action: refer, at: necessity.contradicted}
  - name: Or it is a visual look
    facts: {<<: *minor_item, task.type: GVI}
    expect: {action: keep, at: necessity.simple}
  - name: Or protected
    facts: {<<: *minor_item, task.protected: yes}
    expect: {action: refer, at: necessity.free}
  - name: Or of a source that isn't known
    facts: {<<: *minor_item, task.protected: unknown}
    expect: {action: refer, at: necessity.free}
  - name: A mandatory redesign comes before any interval
    facts: {<<: *sound, task.category: 5, selection.result: redesign}
    expect: {action: redesign, at: applicability.redesign}
  - name: Any major fault in category 5 is referred
    facts: {<<: *sound, task.category: 5}
    expect: {action: refer, at: applicability.unsafe_fault}
  - name: An export of findings only is told as that
    facts: {<<: *sound, evidence.finding_share: 100%, evidence.missing_share: 80%}
    expect: {action: refer, at: applicability.findings_only}
  - name: A category 6 task on a grave single point of failure is referred
    facts: {<<: *sound, task.single_point: yes}
    expect: {action: refer, at: applicability.single_point}
  - name: A restoration with wear-out ruled out becomes an inspection
    facts: &no_wear_out
      <<: *sound
      task.type: RST
      life.beta_upper: 1
      selection.inspection: yes
    expect: {action: change_type, new_type: DET}
  - name: Only if the committee has selected an inspection
    facts: {<<: *no_wear_out, selection.inspection: unknown}
    expect: {action: refer, at: applicability.selected}
  - name: Or a functional check, where a test is known
    facts: {<<: *no_wear_out, model.detection: yes}
    expect: {action: change_type, new_type: FNC, at: applicability.measurable}
  - name: Not where the minor faults show wear-out
    facts: {<<: *no_wear_out, life.minor_beta_lower: 1.5}
    expect: {action: refer, at: applicability.contrary}
  - name: Wear-out that isn't ruled out leaves the type alone
    facts: {<<: *no_wear_out, life.beta_upper: 1.01}
    expect: {action: extend, at: extension.gain}
  - name: So does a shape with no bound
    facts: {<<: *no_wear_out, life.beta_upper: unknown, answers.wear_out: no}
    expect: {action: extend, at: extension.gain}
  - name: Evidence from two aircraft changes no type
    facts: {<<: *no_wear_out, evidence.aircraft: 2}
    expect: {action: keep, at: extension.enough}
  - name: Nor does evidence from an unknown number
    facts: {<<: *no_wear_out, evidence.aircraft: unknown}
    expect: {action: keep, at: extension.enough}
  - name: A protected task keeps its type
    facts: {<<: *no_wear_out, task.protected: yes}
    expect: {action: keep, at: extension.protected}
  - name: So does one of a source that isn't known
    facts: {<<: *no_wear_out, task.protected: unknown}
    expect: {action: keep, at: extension.protected}
  - name: With no data, the committee may rule wear-out out
    facts:
      <<: *no_wear_out
      life.beta_upper: unknown
      evidence.source: none
      answers.wear_out: no
    expect: {action: change_type, at: applicability.measurable}
  - name: A task that doesn't work is referred until another is selected
    facts: &failing
      <<: *sound
      answers.effective: no
    expect: {action: refer, at: adjustment.nothing_works}
  - name: It changes to the type that is selected
    facts: {<<: *failing, selection.result: task, selection.other_type: FNC}
    expect: {action: change_type, new_type: selected, at: adjustment.alternative}
  - name: It goes where no task works
    facts: {<<: *failing, selection.result: none}
    expect: {action: cancel, at: adjustment.nothing_works}
  - name: But not while it is catching faults
    facts: {<<: *failing, selection.result: none, evidence.finding_share: 30%}
    expect: {action: refer, at: adjustment.still_catching}
  - name: A lubrication whose item keeps failing is referred
    facts: {<<: *sound, task.type: LUB, ladder.exceeded: yes, ladder.exceeded_faults: 20}
    expect: {action: refer, at: interval.lubrication}
  - name: A repeat interval that was never flown stays
    facts: {<<: *sound, evidence.repeats: 9}
    expect: {action: keep, at: extension.repeated}
  - name: So does a task that has been catching faults lately
    facts: {<<: *sound, evidence.recent_finding_share: 21%}
    expect: {action: keep, at: extension.catching_lately}
  - name: And one whose faults crowd on a few aircraft
    facts: {<<: *sound, evidence.cluster_chance: 0.01%}
    expect: {action: keep, at: extension.clustered}
  - name: Records that begin in mid-life extend a task at the present ages
    facts: {<<: *sound, evidence.mid_life: yes}
    expect: {action: extend, at: extension.gain}
  - name: And never in category 8
    facts: {<<: *failing, selection.result: none, task.category: 8}
    expect: {action: refer, at: adjustment.nothing_works}
  - name: Nor with a cap of its own
    facts: {<<: *failing, selection.result: none, task.has_cap: yes}
    expect: {action: refer, at: adjustment.free}
  - name: Nor with a source that isn't known
    facts: {<<: *failing, selection.result: none, task.protected: unknown}
    expect: {action: refer, at: adjustment.free}
  - name: A proposed task that was selected is added
    facts: &proposal
      <<: *sound
      task.proposed: yes
      selection.result: task
      selection.includes_task: yes
      ladder.has_interval: yes
    expect: {action: add}
  - name: It needs a category
    facts: {<<: *proposal, task.category: unknown}
    expect: {action: refer, at: addition.categorised}
  - name: It needs an interval
    facts: {<<: *proposal, ladder.has_interval: no}
    expect: {action: refer, at: addition.computed}
  - name: It needs to be of a type that was selected
    facts: {<<: *proposal, selection.includes_task: no}
    expect: {action: refer, at: addition.selected}
  - name: It needs the selection questions answered
    facts: {<<: *proposal, selection.result: unknown, selection.includes_task: unknown}
    expect: {action: refer, at: addition.selected}
  - name: It doesn't stand in for a mandatory redesign
    facts: {<<: *proposal, selection.result: redesign}
    expect: {action: redesign, at: addition.selected}
  - name: A limit that is exceeded shortens the interval
    facts: &exceeded
      <<: *sound
      ladder.exceeded: yes
      ladder.gain: no
      ladder.exceeded_faults: 3
      ladder.shortened_share: 25%
      limits.major.exceeded: yes
      evidence.precursors: 4
    expect: {action: shorten}
  - name: Even that of a protected task
    facts: {<<: *exceeded, task.protected: yes}
    expect: {action: shorten, at: interval.floor}
  - name: Two faults are too few to shorten on
    facts: {<<: *exceeded, ladder.exceeded_faults: 2}
    expect: {action: refer, at: interval.enough_faults}
  - name: More inspections don't help where they find no precursors
    facts: {<<: *exceeded, evidence.precursors: 0}
    expect: {action: refer, at: interval.precursors}
  - name: More checks do help a hidden failure
    facts: {<<: *exceeded, evidence.precursors: 0, task.category: 9}
    expect: {action: shorten, at: interval.floor}
  - name: An interval under the floor is referred
    facts: {<<: *exceeded, ladder.shortened_share: 24%}
    expect: {action: refer, at: interval.floor}
  - name: So is one with no estimate
    facts: {<<: *exceeded, ladder.shortened_share: unknown}
    expect: {action: refer, at: interval.floor}
  - name: Lubrication gets no statistical interval
    facts: {<<: *sound, task.type: LUB}
    expect: {action: keep, at: extension.servicing}
  - name: One doubtful row stops an extension
    facts: {<<: *sound, evidence.bad_rows: 1}
    expect: {action: keep, at: extension.doubtful_rows}
  - name: An extension must be flown before the next
    facts: {<<: *sound, task.newly_extended: yes, evidence.at_interval: 9}
    expect: {action: keep, at: extension.proven}
  - name: Not knowing whether it was is no better
    facts: {<<: *sound, task.newly_extended: yes}
    expect: {action: keep, at: extension.proven}
  - name: Once flown, it may be extended again
    facts: {<<: *sound, task.newly_extended: yes, evidence.at_interval: 10}
    expect: {action: extend, at: extension.gain}
  - name: A scheme that finds too little supports no extension
    facts: {<<: *sound, model.scheme_detection: 69%}
    expect: {action: keep, at: extension.scheme}
  - name: An input that nothing reads stops an extension
    facts: {<<: *sound, ladder.unread_inputs: 1}
    expect: {action: keep, at: extension.unread}
  - name: With no evidence a task is kept
    facts: {<<: *sound, evidence.source: none, ladder.rests_on: rule}
    expect: {action: keep, at: extension.footing}
  - name: Engineering inputs alone can extend a category 6 task
    facts: &judged
      <<: *sound
      evidence.source: none
      ladder.rests_on: judgement
    expect: {action: extend, at: extension.judged}
  - name: But not one of category 8
    facts: {<<: *judged, task.category: 8}
    expect: {action: refer, at: extension.judged}
  - name: And not past their own limit
    facts: {<<: *judged, ladder.gain: no}
    expect: {action: keep, at: extension.judged}
  - name: Nine accomplishments are too few
    facts: {<<: *sound, evidence.accomplishments: 9}
    expect: {action: keep, at: extension.enough}
  - name: Ten on three aircraft are enough
    facts: {<<: *sound, evidence.accomplishments: 10, evidence.aircraft: 3}
    expect: {action: extend, at: extension.gain}
  - name: Without an events table nothing is extended
    facts: {<<: *sound, evidence.majors_known: no}
    expect: {action: keep, at: extension.majors_known}
  - name: Missing accomplishments stop an extension
    facts: {<<: *sound, evidence.missing_share: 11%}
    expect: {action: keep, at: extension.whole}
  - name: So does not knowing how many are missing
    facts: {<<: *sound, evidence.missing_share: unknown}
    expect: {action: keep, at: extension.whole}
  - name: An inspection that is catching faults is kept
    facts: {<<: *sound, evidence.finding_share: 21%}
    expect: {action: keep, at: extension.catching}
  - name: Unless a P-F interval is given
    facts: {<<: *sound, evidence.finding_share: 21%, model.pf_interval: yes}
    expect: {action: extend, at: extension.gain}
  - name: Unknown findings are not no findings
    facts: {<<: *sound, evidence.finding_share: unknown}
    expect: {action: keep, at: extension.catching}
  - name: A limit that can't be worked out stops an extension
    facts: {<<: *sound, ladder.complete: no}
    expect: {action: keep, at: extension.complete}
  - name: The reach alone can stand in the way
    facts: {<<: *sound, ladder.gain: no, limits.reach.blocks: yes, ladder.obstacles: 1}
    expect: {action: keep, at: extension.gain}
  - name: So can any other limit
    facts: {<<: *sound, ladder.gain: no, ladder.obstacles: 1}
    expect: {action: keep, at: extension.gain}
  - name: A trial that isn't confirmed extends no lubrication
    facts: {<<: *sound, task.type: LUB, watch.trial: too_early}
    expect: {action: keep, at: extension.servicing}
  - name: Limits on data need a source of evidence
    facts: {<<: *sound, evidence.source: none}
    expect: {action: keep, at: extension.footing}
  - name: Judgement doesn't stand in for records that give no limit
    facts: {<<: *sound, ladder.rests_on: judgement}
    expect: {action: keep, at: extension.footing}
  - name: Records that begin in mid-life need a gain too
    facts: {<<: *sound, evidence.mid_life: yes, ladder.gain: no, ladder.obstacles: 1}
    expect: {action: keep, at: extension.gain}
  - name: A single point of failure needs a category that bears on safety
    facts: {<<: *sound, task.single_point: yes, task.strictest_category: 6}
    expect: {action: refer, at: applicability.single_point}
  - name: Wear-out that the committee affirms changes no type
    facts:
      <<: *no_wear_out
      life.beta_upper: unknown
      evidence.source: none
      answers.wear_out: yes
    expect: {action: keep, at: extension.footing}
  - name: Evidence from three aircraft can change a type
    facts: {<<: *no_wear_out, evidence.aircraft: 3, evidence.missing_share: 10%}
    expect: {action: change_type}
  - name: So can life tables, which have no missing records
    facts: {<<: *no_wear_out, evidence.source: tables, evidence.missing_share: unknown}
    expect: {action: change_type}
  - name: Records that may not be whole can't
    facts: {<<: *no_wear_out, evidence.missing_share: unknown}
    expect: {action: keep, at: extension.whole}
  - name: A hard time with a cap keeps its type
    facts: {<<: *no_wear_out, task.has_cap: yes, ladder.gain: no}
    expect: {action: keep, at: extension.gain}
  - name: So does one that a system model relies on
    facts: {<<: *no_wear_out, task.in_system: yes, ladder.gain: no}
    expect: {action: keep, at: extension.gain}
  - name: An inspection that task selection ruled out takes no hard time's place
    facts: {<<: *no_wear_out, selection.inspection: no, answers.inspection: yes}
    expect: {action: refer, at: applicability.contrary}
  - name: Nor does one that the task's own answer rules out
    facts: {<<: *no_wear_out, answers.inspection: no}
    expect: {action: refer, at: applicability.contrary}
  - name: A task that doesn't suit its failure is not extended
    facts: {<<: *sound, answers.applicable: no}
    expect: {action: refer, at: adjustment.nothing_works}
  - name: One that a system model relies on changes to no other type
    facts: {<<: *failing, selection.result: task, selection.other_type: FNC, task.in_system: yes}
    expect: {action: refer, at: adjustment.free}
  - name: One that is past a limit is not cancelled
    facts: {<<: *failing, selection.result: none, ladder.exceeded: yes}
    expect: {action: refer, at: adjustment.still_catching}
