# yaml-language-server: $schema=../../../schema/ruleset.json
# The committee's own rules, laid over the standard ones. A dossier's annex of rules lists them all.
format: 1
source: The operator's reliability board

# values:
#   category_6:
#     major: 10%                 # tightening needs nothing more
#     longest_step:
#       value: 4                 # loosening needs a justification, and is listed as a deviation
#       justification: Agreed with the authority in the letter of ...
