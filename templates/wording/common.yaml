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
