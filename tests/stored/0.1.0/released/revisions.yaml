# The record of revisions, oldest first. `mxrules release` appends to it.
format: 1
revisions:
  - revision: "1"
    as_of: 2024-12-31
    effective: 2025-02-01
    manifest: 6cf1c4a5237a84236ceb4df33fa5a0cb39d48c108f5f08b980beaa650d9733c0
    approvals:
      - role: authority
        by: Test key of the authority
        date: 2025-01-20
        key: "SHA256:5xljWHTVrvcw2SLtEQaa2f26oCBA97suEzehjdQJteA"
      - role: board
        by: Test key of the board
        date: 2025-01-20
        key: "SHA256:8TSJU2+UttJSK6BTc8BVZjeoh4/ufvfV5kYv8AACkQQ"
    dispositions: revisions/1.dispositions.yaml
    changes:
      - task: A
        action: extend
        before: "8,000 FH"
        after: "24,000 FH"
      - task: B
        action: extend
        before: "8,000 FH"
        after: "12,000 FH"
      - task: C
        action: cancel
        before: 800 FH
      - task: D
        action: change_type
        before: "4,000 FH"
        after: "4,000 FH"
        type_before: RST
        type_after: DET
  - revision: "2"
    as_of: 2025-06-30
    manifest: be2d19b8849d44af0c37895e11b022e0b097e4651ff1c84a8830b6c3cfaa9a9e
    approvals:
      - role: board
        by: Test key of the board
        date: 2025-07-20
        key: "SHA256:8TSJU2+UttJSK6BTc8BVZjeoh4/ufvfV5kYv8AACkQQ"
    dispositions: revisions/2.dispositions.yaml
    changes:
      - task: A
        action: shorten
        before: "24,000 FH"
        after: "20,000 FH"
