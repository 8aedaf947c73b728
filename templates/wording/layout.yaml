# The sections of a task's page, in order. A section with nothing to show is left out.
task:
  - answer
  - particulars
  - limits
  - risk
  - watch
  - trial
  - systems
  - curves
  - evidence
  - effect
  - precedents
  - msg3_answers
  - questions
  - own_terms
  - assumptions
  - disposition
