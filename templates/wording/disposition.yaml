# The committee's disposition, on a task's page.
heading: The committee's disposition
none: None is recorded, so the recommendation is what is asked.
rationale: "Rationale: {{ rationale }}"
justification: "Engineering justification: {{ justification }}"
fields:
  fingerprint: Fingerprint of the rules and evidence
  date: Decided on
  by: By
  old_fingerprint: Fingerprint when decided
  where: Written at
