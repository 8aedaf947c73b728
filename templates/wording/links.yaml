# Defects that name no task, and what depends on them.
reason: The answer depends on defects that name no task, and that nobody has linked or ruled out.
advice: Decide its defects with mxrules link.
notice: >-
  some defects name no task, and count against {{ count | number }} task{{ "s" if count != 1 }} while
  they are undecided
hint: run `mxrules link` to say which are related
unrelated: >-
  If none is related, the task is
  {% if action == "extend" %}extended to {{ interval }}.
  {%- elif action == "shorten" %}shortened to {{ interval }}.
  {%- elif action == "change_type" %}changed to {{ type }}.
  {%- elif action == "cancel" %}cancelled.
  {%- elif action == "keep" %}kept.
  {%- else %}for the committee.{% endif %}
related: >-
  If all are related, the task is
  {% if action == "extend" %}extended to {{ interval }}.
  {%- elif action == "shorten" %}shortened to {{ interval }}.
  {%- elif action == "change_type" %}changed to {{ type }}.
  {%- elif action == "cancel" %}cancelled.
  {%- elif action == "keep" %}kept.
  {%- else %}for the committee.{% endif %}
some: >-
  But if only some are related, the limits may allow less. So a task is relaxed only as far as every
  choice allows, and not at all with more than {{ most }} undecided.
no_stake: Nothing today. The answer is the same whether none is related or all are.
too_many: The task has too many candidates to count them, and is held until fewer are left.
guide:
  related: >-
    Each row sets a defect beside a task that it may bear on. Under "related", choose yes if the
    defect's correction bears on the task, or on the failure that the task guards against. If not,
    choose no.
  severity: >-
    Under "severity", choose major for a functional failure or significant wear, and minor for
    anything less. Leave it empty to keep the grade that was logged. With no grade at all, the
    defect counts as major.
  undecided: >-
    A row that is left empty stays undecided, and counts against its task. The rows that decide a
    recommendation come first.
  read: >-
    You may sort, filter and delete rows. Change only the shaded cells. Then take the workbook in
    with mxrules link DIR --read FILE.
  left: "Candidates left: {{ left | number }}. Rows in this workbook: {{ shown | number }}."
  simulated: The data is simulated.
