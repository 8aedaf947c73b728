# yaml-language-server: $schema=../../../schema/ruleset.json
format: 1
source: The operator's own limit, as reported by Lai, Cai and Assila
values:
  # Half of what the MRB allows. Tightening needs no justification.
  category_6:
    major: 10%
  worst_case:
    major:
      title: Chance of a major fault if all that a longer interval misses were to fail
      value: 20%
      type: probability
      tighter: lower
      basis: published
      source: MRB limit, as reported by Lai, Cai and Assila

limits:
  growth:
    title: "{probability} growth limit"
    when: evidence.lives and task.type not in rules.types.hard_time
    model: growth
    with: {probability: worst_case.major}
    justification: >-
      The operator halves the MRB's 20% as a margin on the fitted curve. The growth limit is itself
      a worst case, so it is held to the MRB's own 20%. At 10% for both, the task would get 13,600 FH.
