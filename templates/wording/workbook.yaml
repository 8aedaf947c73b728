# The task workbook. A planning system may rely on its sheets, columns, actions and dispositions.
title: "{{ programme }}, revision {{ revision }}"
actions:
  extend: extend
  keep: keep
  shorten: shorten
  cancel: cancel
  change_type: change_type
  add: add
  redesign: redesign
  refer: refer
dispositions:
  accept: accept
  reject: reject
  defer: defer
  set: set
  trial: trial
  end_trial: end the trial
  stale: stale
sheets:
  tasks: Tasks
  about: About
columns:
  title: Title
  task: Task
  type: Type
  category: Category
  source: Source
  recommended_action: Recommended action
  committee_action: Decided action
  committee_type: Decided type
  disposition: Disposition
  route: Route
  today: Today
  recommended: Recommended
  committee: Decided
  simulated: Simulated
  answer: Answer
  recommended_threshold: Recommended threshold
  committee_threshold: Decided threshold
  in_unit: "{{ column }} {{ unit }}"
about:
  programme: Programme
  revision: Revision
  as_of: As of
  covers: Covers
  whole: the whole programme
  simulated: Simulated data
  written_by: Written by
  approval:
    label: Approval
    text: This table is not approved without the dossier's approval sheet.
  intervals:
    label: Intervals
    text: Where an interval has several units, the first to be reached counts.
  committee:
    label: Decided
    text: The committee's disposition; with none, or a stale one, see the answer.
