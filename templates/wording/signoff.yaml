# On the first page: the last release, edits by hand, and the tasks that stay past a limit.
follows:
  label: Last release
  none: None is on record
  release: "Revision {{ revision }}{% if manifest %}, manifest {{ manifest }}…{% endif %}"
asked:
  edits: Edited by hand
  waivers: Left past a limit
  unvouched: The task list as a whole
record:
  label: Record of revisions
  broken: >-
    The record has been lost or edited. No task is relaxed, and edits since the last release may
    be missing from this page. To sign is to approve the task list as a whole.
  unchained: >-
    The last release did not record its tasks, so edits since then may be missing from this page.
    To sign is to approve the task list as a whole.
edits:
  heading: Edits by hand since the last release
  text: >-
    These differ from what revision {{ revision }} released. They are changes, which this dossier
    asks to have approved. The rules have not judged whether the evidence supports them.
  kinds:
    edited: Edited
    added: Added
    removed: Removed
    rule: Rule loosened
  columns:
    subject: Task or rule
    change: Change
    key: Key
    before: Released
    now: Now
    route: Approval
past:
  heading: Tasks that stay past a limit
  blocks: >-
    This dossier can't be approved until the committee has decided on
    {{ count | number }} task{{ 's' if count != 1 }} shown to be past a limit.
  columns:
    task: Task
    interval: Interval
    justification: Justification
    route: Approval
