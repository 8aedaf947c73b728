# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1

tests:
  - name: A structural task in which fatigue plays no part is extended
    graph: programmes
    facts: &structural
      task.programme: structures
      answers.fatigue: no
      task.single_point: no
      task.type: GVI
      task.category: 8
      task.hidden: yes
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
  - name: With no answer it is kept
    graph: programmes
    facts: {<<: *structural, answers.fatigue: unknown}
    expect: {action: keep, at: programmes.fatigue_exceeded}
  - name: But shortened where a limit is exceeded
    graph: programmes
    facts:
      <<: *structural
      answers.fatigue: yes
      ladder.exceeded: yes
      ladder.shortened_share: 50%
      limits.major.exceeded: no
    expect: {action: shorten}
  - name: Any major fault bars its extension
    graph: programmes
    facts: {<<: *structural, evidence.major_faults: 1}
    expect: {action: keep, at: programmes.major_finding}
  - name: It doesn't bar a zonal task's
    graph: programmes
    facts: {<<: *structural, task.programme: zonal, task.category: 9, evidence.major_faults: 1}
    expect: {action: extend}
  - name: Judgement alone doesn't extend a zonal task
    graph: programmes
    facts:
      <<: *structural
      task.programme: zonal
      task.category: 9
      evidence.source: none
      ladder.rests_on: judgement
    expect: {action: keep, at: programmes.findings}
  - name: A systems task goes straight on
    graph: programmes
    facts: {<<: *structural, task.programme: systems, answers.fatigue: yes}
    expect: {action: extend}
  - name: A structural task in which fatigue plays a part is kept
    graph: programmes
    facts: {<<: *structural, answers.fatigue: yes}
    expect: {action: keep, at: programmes.fatigue_exceeded}
