# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1

tests:
  - name: A task that nothing holds is extended
    graph: holds
    facts: &free
      task.type: GVI
      task.category: 6
      task.hidden: no
      task.protected: no
      task.newly_extended: no
      task.extension_undated: no
      model.pf_interval: no
      evidence.source: records
      evidence.aircraft: 40
      evidence.accomplishments: 200
      evidence.majors_known: yes
      evidence.major_faults: 0
      evidence.missing_share: 0%
      evidence.finding_share: 2%
      evidence.bad_rows: 0
      ladder.rests_on: data
      ladder.complete: yes
      ladder.unread_inputs: 0
      ladder.gain: yes
      ladder.exceeded: no
    expect: {action: extend}
  - name: A mandate in its text holds it
    graph: holds
    facts: {<<: *free, task.mandate_named: AD, task.protected: unknown}
    expect: {action: refer, at: holds.mandate}
  - name: Until the committee answers that none requires it
    graph: holds
    facts: {<<: *free, task.mandate_named: AD}
    expect: {action: extend}
  - name: A held task is still shortened
    graph: holds
    facts:
      <<: *free
      task.mandate_named: AD
      task.protected: unknown
      ladder.exceeded: yes
      ladder.shortened_share: 50%
      limits.major.exceeded: no
    expect: {action: shorten}
  - name: A task whose title names fatigue is not extended as a systems task
    graph: holds
    facts: {<<: *free, task.class_named: FATIGUE}
    expect: {action: refer, at: holds.misfiled}
  - name: Faults that a grave condition can't weigh are for the committee
    graph: holds
    facts: {<<: *free, task.finds_grave_failure: yes, evidence.major_faults: 1}
    expect: {action: refer, at: holds.untested}
  - name: An operational check can't serve an evident failure
    graph: holds
    facts: {<<: *free, task.type: OPC}
    expect: {action: refer, at: holds.evident}
  - name: It can where another of its categories is hidden
    graph: holds
    facts: {<<: *free, task.type: OPC, task.hidden: yes}
    expect: {action: extend}
  - name: An extension of unknown date is not known to have been flown
    graph: holds
    facts: {<<: *free, task.extension_undated: yes}
    expect: {action: keep, at: holds.undated}
  - name: A shortening is not taken back
    graph: holds
    facts: {<<: *free, task.cut_from: 2000 FH}
    expect: {action: refer, at: holds.shortened}
  - name: With no gain there is nothing to refer
    graph: holds
    facts: {<<: *free, task.cut_from: 2000 FH, ladder.gain: no, limits.reach.blocks: no}
    expect: {action: keep}
  - name: Words that bind hold it
    graph: holds
    facts: {<<: *free, task.note: NOTE, task.note_binds: yes}
    expect: {action: keep, at: holds.note}
  - name: So do words that may bind
    graph: holds
    facts: {<<: *free, task.note: NOTE}
    expect: {action: keep, at: holds.note}
  - name: An interval on a meter with no rate is referred
    facts: {task.type: GVI, task.proposed: no, task.unrated_meter: yes}
    expect: {action: refer, at: revision.unrated}
