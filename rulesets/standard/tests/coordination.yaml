# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1

tests:
  - name: Of two duplicates, the dearer goes
    graph: coordination
    facts: &dearer
      decision.action: keep
      task.category: 6
      task.proposed: no
      task.protected: no
      task.has_cap: no
      task.in_system: no
      task.cost: 900
      evidence.bad_rows: 0
      rival.named: no
      rival.stands: yes
      rival.covers: yes
      rival.relies_on_task: no
      rival.cost: 200
    expect: {action: cancel}
  - name: The cheaper stays
    graph: coordination
    facts: {<<: *dearer, task.cost: 100}
    expect: {stands: yes, at: coordination.dearer}
  - name: A task stays if the other one goes
    graph: coordination
    facts: {<<: *dearer, rival.stands: no}
    expect: {stands: yes}
  - name: A task of a source that isn't known stays
    graph: coordination
    facts: {<<: *dearer, task.protected: unknown}
    expect: {stands: yes}
  - name: A referred task stays referred
    graph: coordination
    facts: {<<: *dearer, decision.action: refer}
    expect: {stands: yes, at: coordination.open_question}
  - name: Unless it names its replacement
    graph: coordination
    facts: {<<: *dearer, decision.action: refer, rival.named: yes}
    expect: {action: cancel}
  - name: A replacement doesn't close a major fault in category 5
    graph: coordination
    facts:
      <<: *dearer
      decision.action: refer
      rival.named: yes
      task.category: 5
      evidence.major_faults: 1
    expect: {stands: yes}
  - name: Nor one whose category isn't known
    graph: coordination
    facts:
      <<: *dearer
      decision.action: refer
      rival.named: yes
      task.category: unknown
      evidence.major_faults: 1
    expect: {stands: yes}
  - name: A duplicate that is done less often takes no task's place
    graph: coordination
    facts: {<<: *dearer, rival.covers: no}
    expect: {action: refer}
  - name: Nor does one that can't be compared
    graph: coordination
    facts: {<<: *dearer, rival.covers: unknown}
    expect: {action: refer}
  - name: A shortening isn't lost to an open duplicate
    graph: coordination
    facts: {<<: *dearer, rival.covers: no, decision.action: shorten}
    expect: {stands: yes}
  - name: At the same cost, work off the aircraft goes
    graph: coordination
    facts: &same_cost
      <<: *dearer
      task.cost: 200
      task.on_aircraft: no
      rival.on_aircraft: yes
    expect: {action: cancel}
  - name: And work on the aircraft stays
    graph: coordination
    facts: {<<: *same_cost, task.on_aircraft: yes, rival.on_aircraft: no}
    expect: {stands: yes}
  - name: Two alike are for the committee
    graph: coordination
    facts: {<<: *same_cost, task.on_aircraft: yes}
    expect: {action: refer}
  - name: So are two of which too little is known
    graph: coordination
    facts: {<<: *dearer, task.cost: unknown}
    expect: {action: refer}
  - name: A lubrication doesn't do an inspection's work
    graph: coordination
    facts: {<<: *dearer, rival.covers: no, rival.same_work: no}
    expect: {action: refer, at: coordination.obstacle}
  - name: A hard limit doesn't go with its task
    graph: coordination
    facts: {<<: *dearer, rival.covers: no, rival.same_work: yes, rival.bears_limits: no}
    expect: {action: refer, at: coordination.obstacle}
  - name: Nor does a stricter category
    graph: coordination
    facts: {<<: *dearer, rival.covers: no, rival.same_work: yes, rival.bears_limits: yes}
    expect: {action: refer, at: coordination.obstacle}
  - name: A structural task stays while fatigue may play a part
    graph: coordination
    facts: {<<: *dearer, task.programme: structures}
    expect: {stands: yes, at: coordination.rival_stands}
  - name: A task that goes anyway is not weighed again
    graph: coordination
    facts: {<<: *dearer, decision.action: cancel}
    expect: {stands: yes, at: coordination.rival_stands}
  - name: Nor is one that is only proposed
    graph: coordination
    facts: {<<: *dearer, task.proposed: yes}
    expect: {stands: yes, at: coordination.rival_stands}
  - name: At the same cost, the other must be known to be done on the aircraft
    graph: coordination
    facts: {<<: *same_cost, rival.on_aircraft: unknown}
    expect: {action: refer}
