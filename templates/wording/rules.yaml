# The annexes of rules and graphs, and what the engine says about rules.
# The rules' own titles and questions are in the rulesets: `mxrules wording` lists them.
title: Rules in force
where: Where
values:
  heading: Values
  introduction: >-
    A published value is stated in the publication named. A policy value is a choice, which the
    committee must adopt or replace.
  rule: Rule
  value: Value
  basis: Basis
  source: Source
  overlaid: "{{ value }} (was {{ earlier }})"
  exception: "{{ title }}, where {{ when }}"
  bases:
    published: published
    policy: policy
limits:
  heading: Limits
  limit: Limit
  when: Applies when
  effect: Effect
  restrains: Restrains an extension.
  shortens: Restrains an extension, and shortens when exceeded.
  hard: No disposition may pass it.
  blocks: The {{ limit }} stands in the way
  exceeded: The {{ limit }} is exceeded today
invariants:
  heading: Invariants
  introduction: >-
    Every recommendation is held to these. mxrules check proves them on all paths, but for those
    marked in their files to refer a task whose path through an overlay would break them.
  statement: What always holds
graphs:
  title: Decision graphs
  introduction: Where a fact is unknown and no branch is drawn for that, the task is referred.
  source: "Source: {{ source }}."
  own_limits: A task that enters this graph is held against the hard limits and {{ limits }} only.
  amended_source: "{{ source }}; amended by {{ amendment }}"
  conditions: The exact condition of each answer
  question: Question
  answer: Answer
  leads_to: Leads to
  to_question: "Question\_{{ number }}"
  to_graph: On to “{{ graph }}”
  selecting: "{{ answer }}, selecting {{ types }}"
  any_answer: "{{ answers | join(' or ') }}"
# The answer on a branch that names none of its own.
answers:
  "yes": "yes"
  "no": "no"
  unknown: unknown
  otherwise: otherwise
# Why a graph gave no outcome, within a sentence.
undecided:
  loop: the rules loop at {{ place }}
  invariant: the outcome would break the rule “{{ statement }}”
  overlap: two branches match at {{ place }}
  other_way: without the limits that “{{ graph }}” sets aside, the task no longer reaches that graph
  gap: no branch matches at {{ place }}
  unknown: '{{ facts | join(" and ") }} {{ "is" if facts | length == 1 else "are" }} not known'
deviations:
  subjects:
    limits: The limit `{{ name }}`
    invariants: The invariant `{{ name }}`
    cautions: The caution `{{ name }}`
    tables: The decision table `{{ name }}`
    graphs: The decision graph `{{ name }}`
  changes:
    value: from {{ earlier }} to {{ value }}
    exception: from {{ earlier }} to {{ value }} where {{ when }}
    replaced: replaced
    amended: amended
    new_ground: a new ground for extensions
    sets_limits_aside: new, and sets limits aside
