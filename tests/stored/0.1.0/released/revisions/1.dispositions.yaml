# The committee's decisions on this revision.
format: 1
dispositions:
  - task: B
    decision: set
    interval: 12000FH
    rationale: A first step.
    date: 2025-01-10
    by: [The board]
    fingerprint: d996-017b-f587-e239
