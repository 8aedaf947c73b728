# yaml-language-server: $schema=../../schema/ruleset.json
# What must be signed or decided besides the recommendations.
format: 1
source: mxrules default

values:
  # Every other key of a task is decisive: an edit of it after a release must be approved.
  # `own.Planner` names one of the task list's own columns.
  edits:
    not_decisive:
      title: Keys of a task that may be edited after a release with no approval
      value: [evidence, precedents, minor_means, major_means, man_hours, ground_time, cost]
      type: words
      tighter: fewer

  exceeded:
    needs_decision:
      title: Outcomes that the committee must decide on where a limit is shown to be exceeded
      value: [refer, keep, redesign]
      type: words
      tighter: more
