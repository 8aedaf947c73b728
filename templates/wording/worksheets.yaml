# The annex of MSG-3 worksheets.
title: MSG-3 worksheets
not_settled: Not settled
item: "{{ title }} ({{ id }})"
significant: Significant
failure: "Failure {{ id }}: {{ failure }}"
cause: "Cause: {{ cause }}."
selection: "{{ cause }} {{ result }}. Tasks: {{ tasks }}."
fields:
  significance: Significance
  tasks: Tasks
  where: Written at
  function: Function
  effects: Effects
  category: Category
