# The annex of inputs.
title: Inputs
files:
  heading: Files
  hashes: A text file's hash is taken with its line endings as LF.
  file: File
  hash: SHA-256
own_wording:
  heading: Wording
  text: >-
    This dossier uses the programme's own wording, from {{ files }}. Wording changes no rule and no
    result.
codes:
  heading: How the records' own codes are read
  file: File
  column: Column
  code: Code
  meaning: Read as
  empty: (empty)
exclusions:
  heading: Exclusions
  what: What
  rows: Rows
  faults: Faults
  reason: Reason
  where: Where
  by:
    file: file {{ value }}
    rows: rows {{ value }}
    tail: tail {{ value }}
    task: task {{ value }}
    date: date {{ value }}
doubts: Rows in doubt
notices: Notices
