# Words that many pages share.
unknown: not known
unlimited: unlimited
none: none
"yes": "yes"
"no": "no"
interval: "{{ terms | join(' or ') }}"
actions:
  extend: Extend
  keep: Keep
  shorten: Shorten
  cancel: Cancel
  change_type: Change type
  add: Add
  redesign: Redesign
  refer: Refer
# Within a sentence.
severities:
  minor: minor
  major: major
task_types:
  LUB: lubrication (LUB)
  SVC: servicing (SVC)
  OPC: operational check (OPC)
  VCK: visual check (VCK)
  GVI: general visual inspection (GVI)
  DET: detailed inspection (DET)
  SDI: special detailed inspection (SDI)
  FNC: functional check (FNC)
  RST: restoration (RST)
  DIS: discard (DIS)
categories:
  5: 5 (evident, safety)
  6: 6 (evident, operational)
  7: 7 (evident, economic)
  8: 8 (hidden, safety)
  9: 9 (hidden, not safety)
# A route that a programme adds is shown by its own name.
routes:
  none: No change is asked
  board: Board
  authority: Authority
# Where a decision graph ends.
outcomes:
  change_to_selected: Change type to the one selected
  change_to: Change type to {{ type }}
  category: Category {{ category }}
  significant: Significant
  not_significant: Not significant
  task: A task is selected
  redesign: Redesign
  none: No task
  no_approval: No approval
  stands: The decision stands
  needs_reason: It needs a justification
