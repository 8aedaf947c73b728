# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1

tests:
  - name: One yes makes an item significant
    graph: significance
    facts: {answers.goes_unseen: yes}
    expect: {significant: yes}
  - name: Four noes make it not significant
    graph: significance
    facts:
      answers.affects_safety: no
      answers.goes_unseen: no
      answers.affects_operations: no
      answers.affects_cost: no
    expect: {significant: no}
  - name: Three noes settle nothing
    graph: significance
    facts: {answers.affects_safety: no, answers.goes_unseen: no, answers.affects_operations: no}
    expect: {undecided: yes}
  - name: Evident and unsafe is 5
    graph: category
    facts: {answers.evident: yes, answers.safety: yes}
    expect: {category: 5}
  - name: Evident and operational is 6
    graph: category
    facts: {answers.evident: yes, answers.safety: no, answers.operational: yes}
    expect: {category: 6}
  - name: Any other evident failure is 7
    graph: category
    facts: {answers.evident: yes, answers.safety: no, answers.operational: no}
    expect: {category: 7}
  - name: Hidden and unsafe with one more failure is 8
    graph: category
    facts: {answers.evident: no, answers.safety: yes}
    expect: {category: 8}
  - name: Any other hidden failure is 9
    graph: category
    facts: {answers.evident: no, answers.safety: no}
    expect: {category: 9}
  - name: With safety unanswered there is no category
    graph: category
    facts: {answers.evident: yes, answers.operational: yes}
    expect: {undecided: yes}
  - name: Where no task works in category 7, none is needed
    graph: selection
    facts: &nothing_works
      failure.category: 7
      answers.servicing: no
      answers.check: no
      answers.inspection: no
      answers.restoration: no
      answers.discard: no
      answers.combination: no
    expect: {selection: none}
  - name: Nor in category 9
    graph: selection
    facts: {<<: *nothing_works, failure.category: 9}
    expect: {selection: none}
  - name: Servicing alone is a task
    graph: selection
    facts: {<<: *nothing_works, answers.servicing: yes}
    expect: {selection: task, at: selection.serviced}
  - name: A check finds a hidden failure
    graph: selection
    facts: {<<: *nothing_works, failure.category: 9, answers.check: yes}
    expect: {selection: task, at: selection.check}
  - name: A check is not asked of an evident failure
    graph: selection
    facts: {<<: *nothing_works, answers.check: yes}
    expect: {selection: none}
  - name: An inspection comes before a restoration
    graph: selection
    facts: {<<: *nothing_works, answers.inspection: yes, answers.restoration: yes}
    expect: {selection: task, at: selection.inspection}
  - name: A restoration comes before a discard
    graph: selection
    facts: {<<: *nothing_works, answers.restoration: yes, answers.discard: yes}
    expect: {selection: task, at: selection.restoration}
  - name: A discard is the last resort
    graph: selection
    facts: {<<: *nothing_works, answers.discard: yes}
    expect: {selection: task, at: selection.discard}
  - name: Where no task works in category 5, a redesign is mandatory
    graph: selection
    facts: {<<: *nothing_works, failure.category: 5}
    expect: {selection: redesign}
  - name: And in category 8
    graph: selection
    facts: {<<: *nothing_works, failure.category: 8}
    expect: {selection: redesign}
  - name: A check doesn't save a category 5 failure from redesign
    graph: selection
    facts: {<<: *nothing_works, failure.category: 5, answers.check: yes}
    expect: {selection: redesign}
  - name: Category 8 asks every question
    graph: selection
    facts:
      <<: *nothing_works
      failure.category: 8
      answers.check: yes
      answers.inspection: yes
      answers.restoration: yes
      answers.discard: yes
    expect: {selection: task, at: selection_for_safety.any_task}
  - name: A combination serves in category 5
    graph: selection
    facts: {<<: *nothing_works, failure.category: 5, answers.discard: yes, answers.combination: yes}
    expect: {selection: task}
  - name: A combination of no tasks is no task
    graph: selection
    facts: {<<: *nothing_works, failure.category: 5, answers.combination: yes}
    expect: {selection: redesign}
  - name: Category 5 can't skip a question
    graph: selection
    facts: {failure.category: 5, answers.servicing: no, answers.inspection: yes}
    expect: {undecided: yes}
