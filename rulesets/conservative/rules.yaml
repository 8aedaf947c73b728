# yaml-language-server: $schema=../../schema/ruleset.json
# For one operator, who has no world fleet behind an extension: small steps, each on service data.
# Name it after `standard`:  rulesets: [standard, conservative, rules/operator.yaml]
format: 1
name: conservative
source: mxrules default for a single operator

values:
  conservative:
    longest_step:
      title: Longest step for one operator, as a multiple of today's interval
      value: 1.25
      type: number
      tighter: lower
      least: 1
      most: 100
  categories:
    extend_on_judgement: []

# A limit of its own holds every kind of task, whatever cap its category or programme has.
limits:
  conservative_step:
    title: "{factor} × cap on one operator's step"
    when: not task.proposed
    model: step
    with: {factor: conservative.longest_step}
    hard: yes

invariants:
  service_data:
    statement: No task is extended on judgement alone.
    when: ladder.rests_on == 'judgement'
    never: outcome.action == 'extend'

tests:
  - name: A step is at most a quarter of today's interval
    value: conservative.longest_step
    expect: {value: 1.25}
  - name: The cap holds every task in the programme
    limit: conservative_step
    facts: {task.proposed: no}
    expect: {applies: yes}
  - name: A proposed task takes no step
    limit: conservative_step
    facts: {task.proposed: yes}
    expect: {applies: no}
  - name: Engineering inputs alone don't extend even an economic task
    graph: extension
    facts:
      task.type: FNC
      task.category: 7
      task.protected: no
      task.newly_extended: no
      evidence.source: none
      evidence.bad_rows: 0
      ladder.unread_inputs: 0
      ladder.rests_on: judgement
      ladder.complete: yes
      ladder.gain: yes
    expect: {action: refer, at: extension.judged}
