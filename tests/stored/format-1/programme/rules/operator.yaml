# yaml-language-server: $schema=../.mxrules/schema/ruleset.json
format: 1
source: The operator's own limit, as reported by Lai, Cai and Assila
values:
  # Half of what the MRB allows. Tightening needs no justification.
  category_6:
    major: 10%
