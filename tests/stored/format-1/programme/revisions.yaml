# yaml-language-server: $schema=.mxrules/schema/revisions.json
# The record of revisions, oldest first. `mxrules release` appends to it.
format: 1
revisions:
  - revision: "1"
    as_of: 2024-12-31
    manifest: 69dc54d08cf6bc1c1d41bdfca40a5c3ba36ddde746f4a465f5417eb6bb39a645
    approvals:
      - role: board
        by: Test key of the board
        date: 2025-01-20
        key: "SHA256:/QtqwtjoMHh86iV+OwU/+8L+jGAKobN3hbRs/60DU+k"
    dispositions: revisions/1.dispositions.yaml
    changes:
      - task: 27-011-00-01
        action: extend
        before: "8,000 FH"
        after: "16,000 FH"
