# Defects that name no task, and what turns on them.
reason: The answer turns on defects that name no task, and that nobody has linked or ruled out.
advice: Decide its defects with mxrules link.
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
