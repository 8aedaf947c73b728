# The record of revisions, oldest first. `mxrules release` appends to it.
format: 1
revisions:
  - revision: "1"
    name: Test
    as_of: 2024-12-31
    manifest: 7ea8447bcf3ced518436ca76dc40409158c622c0073061e236de42b7a4c88ba3
    approvals:
      - role: authority
        by: Test key of the authority
        date: 2026-12-20
        key: "SHA256:OFegqy3HIWalPTyFP3hQLzEfAsBku9tw8+u5sc3nlPc"
        signature: U1NIU0lHAAAAAQAAADMAAAALc3NoLWVkMjU1MTkAAAAgo4320jakbTKBKhuNJRWadeOahG2IM6KkMM3GE/Zp5P4AAAAQbXhydWxlcy1hcHByb3ZhbAAAAAAAAAAGc2hhNTEyAAAAUwAAAAtzc2gtZWQyNTUxOQAAAEDbCs+bKXlV3p+Uux1yKph5FdOEjcHPl6SbpSgzqcXIXwdbBLs0E1O0QtRjIrjJeQLWFxe83FHxLC01TQxy8cYG
      - role: board
        by: Test key of the board
        date: 2026-12-20
        key: "SHA256:r8rqmvUkxR1VzBIC0OAc7WcqmoQ3pvtxSMUXMSOEal8"
        signature: U1NIU0lHAAAAAQAAADMAAAALc3NoLWVkMjU1MTkAAAAgwCw/Egu11fmOtLoEQRmCaJcmlmWayi+qneqnQDOX0w8AAAAQbXhydWxlcy1hcHByb3ZhbAAAAAAAAAAGc2hhNTEyAAAAUwAAAAtzc2gtZWQyNTUxOQAAAEDJuhsENVk3izvRz6a8S8qtBchUCDubvXKfcFXHUwPofvc5GnLyu0AJWzRBqrx/5yxkrKtLcffGRdu9oOUEq7sL
    dispositions: revisions/1.dispositions.yaml
    tasks: revisions/1.tasks.json
    tasks_sha256: 052384d4f60cc2ada790b53feef50fbc56018409d9b3fff25dc22a693a743c5f
    changes:
      - task: T1
        action: extend
        before: 750 FH
        after: "1,000 FH"
        bound: "0.0798"
    checks:
      - name: A
        before: 750 FH
        after: "1,000 FH"
    trials:
      - task: T2
        before: 750 FH
        interval: "1,000 FH"
        aircraft: [A00, A01, A02]
        accomplishments: "10"
