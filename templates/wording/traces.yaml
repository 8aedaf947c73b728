# The tables of questions asked and facts read.
fact: "{{ description }}: {{ value }}."
answer: >-
  Answer “{{ name }}”: {{ value }}{% if rationale %}
  ({{ rationale }}){% endif %}{{ '.' if rationale[-1:] != '.' }}
rule_value: "{{ title }}: {{ value }}."
selecting: "{{ answer }}, selecting {{ types | join(', ') }}"
unanswered: Can't be answered
routine: Routine questions ({{ count }})
columns:
  question: Question
  answer: Answer
  facts: Facts read
  rule: Rule
