# The committee's decisions on this revision.
format: 1
dispositions:
  - task: T2
    decision: trial
    interval: 1000 FH
    aircraft: [A00, A01, A02]
    accomplishments: "10"
    rationale: To clear the check
    date: 2025-01-10
    by: [Reliability board]
    fingerprint: 33f8-46bb-d271-d2c2
