# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1

tests:
  - name: A smaller extension than is recommended stands
    graph: disposition
    facts: &choice
      decision.action: extend
      choice.action: extend
      choice.has_interval: yes
      choice.past_today: yes
      choice.past_recommended: no
      ladder.exceeded: no
    expect: {stands: yes}
  - name: A greater one needs a justification
    graph: disposition
    facts: {<<: *choice, choice.past_recommended: yes}
    expect: {stands: no}
  - name: So does one that can't be compared
    graph: disposition
    facts: {<<: *choice, choice.past_recommended: unknown}
    expect: {stands: no}
  - name: Staying at today's interval stands
    graph: disposition
    facts: {<<: *choice, choice.action: keep, choice.past_today: no}
    expect: {stands: yes, at: disposition.within_today}
  - name: Unless a limit is exceeded there
    graph: disposition
    facts:
      <<: *choice
      decision.action: shorten
      choice.action: keep
      choice.past_today: no
      choice.past_recommended: yes
      ladder.exceeded: yes
    expect: {stands: no}
  - name: Setting a redesign aside needs a justification
    graph: disposition
    facts: {<<: *choice, decision.action: redesign, choice.action: keep}
    expect: {stands: no}
  - name: Leaving out a proposed task that was referred stands
    graph: disposition
    facts: {<<: *choice, decision.action: refer, choice.action: keep, choice.has_interval: no}
    expect: {stands: yes}
  - name: Adding it needs a justification
    graph: disposition
    facts: {<<: *choice, decision.action: refer, choice.action: add}
    expect: {stands: no, at: disposition.added}
  - name: A task that is kept from being cancelled stays under its own limits
    graph: disposition
    facts: {<<: *choice, decision.action: cancel, choice.past_limits: yes}
    expect: {stands: no, at: disposition.own_limits}
  - name: Within them the choice stands
    graph: disposition
    facts:
      <<: *choice
      decision.action: cancel
      choice.action: shorten
      choice.past_today: no
      choice.past_limits: no
      ladder.exceeded: yes
    expect: {stands: yes, at: disposition.own_limits}
  - name: Unless they can't be told
    graph: disposition
    facts: {<<: *choice, decision.action: cancel}
    expect: {stands: no, at: disposition.own_limits}
  - name: Leaving out a task that is called for needs a justification, whatever else is known
    graph: disposition
    facts: {<<: *choice, decision.action: add, choice.action: keep, choice.has_interval: no}
    expect: {stands: no, at: disposition.called_for}
