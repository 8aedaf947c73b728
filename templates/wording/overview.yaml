# The first page's pictures: the changes, and the work saved against the risk.
moves:
  axis: Change of the interval
  caption: >-
    Each interval that changes, in the unit that changes most.{% if others %} Not drawn:
    {{ others | number }} change{{ "s" if others != 1 }} of another kind.{% endif %}
counts:
  axis: Tasks
  caption: The changes, by how far the interval moves in the unit that changes most.
  longer: "{{ least }} to {{ most }} longer"
  longer_still: Over {{ by }} longer
  shorter: "{{ least }} to {{ most }} shorter"
  shorter_still: "{{ by }} shorter or more"
  other_units: In other units
trades:
  chance: Chance of a major fault, at most
  safety: Task in a safety category
  other: Other task
  asked: At the interval asked for
  today: Today
  saved:
    man_hours: Man-hours saved a year
    accomplishments: Accomplishments saved a year
    share: Share of the task's work saved
  caption: >-
    Work against risk, for each interval that changes: a shorter one lies left of 0. The chance is
    that within one new interval, at {{ confidence }} confidence.{% if left_out %}
    Not drawn, as the risk or the work is not known:
    {{ left_out | number }} task{{ "s" if left_out != 1 }}.{% endif %}
