# The compliance annex. Its items' words are under `ruleset.checklist`.
title: Compliance checklist
# For the first page.
line: >-
  {{ annex }}: {{ met | number }} item{{ "s" if met != 1 }} met, {{ not_met | number }} not met{% if
  numbers %} (no. {{ numbers | join(", ") }}){% endif %}, {{ not_applicable | number }} not applicable.
counts: >-
  Of {{ count | number }} item{{ "s" if count != 1 }}, {{ met | number }} {{ "is" if met == 1 else
  "are" }} met, {{ not_met | number }} {{ "is" if not_met == 1 else "are" }} not met{% if numbers %}
  (no. {{ numbers | join(", ") }}){% endif %}, and {{ not_applicable | number }} {{ "does" if
  not_applicable == 1 else "do" }} not apply.
scope: >-
  The items concern the changes that are asked for, to {{ tasks | number }} task{{ "s" if tasks != 1
  }}. To relax a task is to extend it, cancel it, change its type, try a longer interval, or leave it
  past a limit. What is unknown or unanswered is not met. An item that is not met changes no recommendation: it
  is for the signers to weigh. An item marked as policy is no authority's requirement, and this list
  is not all that an authority may ask.
part: "Only a part of the programme was reviewed: {{ part }}."
undecided: >-
  {{ count | number }} task{{ " is" if count == 1 else "s are" }} shown to be past a limit, and the
  committee has yet to decide. No item covers that: {{ tasks }}.
stale: >-
  The committee's answers were written for revision {{ revision }}. They don't count for this one, and
  are not shown.
# Stands for a task, where the record of revisions can't show what was edited by hand.
whole_list: edits by hand that the record of revisions can't show
columns:
  number: No.
  requirement: Requirement
  status: Status
  found: What was found
  evidence: Evidence
  tasks: Tasks
  result: Result
statuses:
  met: Met
  not_met: Not met
  not_applicable: Not applicable
sources:
  published: "({{ source }})"
  policy: "(Policy: {{ source }})"
  retuned: "(Policy: {{ source }}, in place of the figure of {{ original }})"
  by_task: Some tasks have a figure of their own, which the rules in force give.
found:
  nothing: None of the changes falls under it.
  meets: '{{ count | number }} of {{ total | number }} task{{ "s" if total != 1 }} {{ "meets" if count == 1 else "meet" }} it.'
  fails: "Not met by {{ tasks }}."
  unknown: "Unknown for {{ tasks }}."
  exempt: "Exempt: {{ tasks }}."
  more: "{{ tasks }} and {{ count | number }} more"
  unanswered: The committee has not answered.
  declared:
    met: The committee declares it met.
    not_met: The committee declares it not met.
    not_applicable: The committee declares that it does not apply.
  remark: The committee has added a remark.
evidence: Section {{ number }}
heading: Section {{ number }}. {{ title }}
item: Item {{ number }}
results:
  meets: Met
  fails: "Not met: no. {{ numbers }}."
  unknown: "Unknown: no. {{ numbers }}."
  exempt: "Exempt: no. {{ numbers }}."
exemption: "Exempt from no. {{ numbers }}: {{ reason }}"
question: "No. {{ number }}. {{ question }}"
answer: Answer
remark: Remark on no. {{ number }}
signed: "({{ by | join(', ') }}, {{ date }})"
unanswered: The committee has not answered, so the item {{ name }} is not met.
sample:
  aircraft: "{{ sampled }} of {{ fleet }}"
  group: '{{ group or "no group" }}: {{ sampled }} of {{ fleet }}'
  ranges: "{{ least }} to {{ most }} ({{ fleet_least }} to {{ fleet_most }})"
