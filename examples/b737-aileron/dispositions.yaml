# yaml-language-server: $schema=../../schema/dispositions.json
# The interval is the one that the airline chose. The date and the roles are the example's.
format: 1
dispositions:
  - task: 27-011-00-01
    decision: set
    interval: 20A
    rationale: >-
      A first use of the method, so the step is held to twice today's interval. 16,000 FH fits the
      A check pattern, and stays under the 17,500 FH accepted for the sister task.
    date: 2025-01-15
    by: [Chair of the reliability board, Flight controls engineer]
    fingerprint: afb3-c50a-687f-3c38
