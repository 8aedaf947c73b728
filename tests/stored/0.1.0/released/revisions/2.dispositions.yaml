# The committee's decisions on this revision.
format: 1
dispositions:
  - task: A
    decision: set
    interval: 20000FH
    rationale: Fits a check.
    date: 2025-07-10
    by: [The board]
    fingerprint: 8377-64d5-6595-ce45
