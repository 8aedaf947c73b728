# A committee's own facts, task types and decision tables, and a task's particulars as facts.
facts:
  task:
    id: The task's id
    ata: ATA chapter, in two digits (unknown where there are several)
    zone: Zone (unknown where there are several)
    source: Source (unknown where its cell is empty, or names several)
    programme: The programme that the task belongs to
    own_type: The type as the task list gives it, which may be one that a ruleset declares
    interval_fh: Today's interval in FH
    interval_fc: Today's interval in FC
    interval_days: Today's calendar interval in days
    interval_months: Today's calendar interval in months
headings:
  task: The committee's own terms
  facts: Declared facts
  task_types: Declared task types
  tables: Decision tables
columns:
  fact: Fact
  name: Read as
  values: Values
  value: Value
  column: Column
  given: Given at
  code: Code
  type: Task type
  family: Treated as
  where: Where
kinds:
  flag: yes or no
  number: a number
  count: a whole number
  share: a share
  text: any text
task_type: "Its type is {{ code }} ({{ title }}), which the rules treat as {{ family }}."
unreadable: unknown, as what is given can't be used
reasoned: "{{ value }} ({{ rationale }})"
tables:
  introduction: >-
    Each table is proved to have exactly one cell for every case. A task's page shows the tables
    that bear on it, with its cell marked.
  corner: "{{ down }} ↓ / {{ across }} →"
  marked: "[ {{ value }} ]"
  takes_tightest: >-
    Where a fact is unknown, the tightest of the possible cells counts.
    Source: {{ source }} ({{ basis }}), at {{ where }}.
  stays_unknown: >-
    Where a fact is unknown and the possible cells differ, the table gives no value.
    Source: {{ source }} ({{ basis }}), at {{ where }}.
  gives: "The table {{ table }} gives {{ value }}. This task's cell is in brackets."
  gives_one_of: >-
    A fact is unknown, so this task may be in any of the cells in brackets. The table {{ table }}
    gives {{ value }}, which none of them is tighter than.
  gives_nothing: >-
    A fact is unknown, so this task may be in any of the cells in brackets. The table {{ table }}
    gives no value.
