# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1

tests:
  - name: The board approves a category 6 extension
    graph: approval
    facts: &extension
      decision.action: extend
      task.category: 6
      task.authority_source: no
    expect: {route: board}
  - name: The authority approves one in category 5
    graph: approval
    facts: {<<: *extension, task.category: 5}
    expect: {route: authority}
  - name: And a change of type in category 8
    graph: approval
    facts: {<<: *extension, task.category: 8, decision.action: change_type}
    expect: {route: authority}
  - name: And the extension of a CMR**
    graph: approval
    facts: {<<: *extension, task.authority_source: yes}
    expect: {route: authority}
  - name: And a check on a latent failure of a grave condition, in any category
    graph: approval
    facts: {<<: *extension, task.finds_grave_failure: yes}
    expect: {route: authority}
  - name: And any relaxation whose category isn't known
    graph: approval
    facts: {<<: *extension, task.category: unknown}
    expect: {route: authority}
  - name: The board cancels a task whose item isn't significant
    graph: approval
    facts:
      <<: *extension
      decision.action: cancel
      task.category: unknown
      task.significant: no
    expect: {route: board}
  - name: The board approves a shortening, even in category 5
    graph: approval
    facts: {<<: *extension, task.category: 5, decision.action: shorten}
    expect: {route: board}
  - name: No change needs no approval
    graph: approval
    facts: {decision.action: keep}
    expect: {route: none}
