# yaml-language-server: $schema=../../schema/ruleset.json
# Zonal, structural, EWIS and L/HIRF tasks have no category. Each is judged as a task of the
# category that its `judged_as` names. A `major`, `minor` or `longest_step` in its programme's
# group holds as well, and the tighter value counts.
format: 1
source: mxrules default

values:
  zonal:
    judged_as:
      title: Category whose rules a zonal task meets, beside the zonal limits
      value: [9]
      type: categories
    major:
      <<: &chance {type: probability, tighter: lower}
      title: "Zonal tasks: chance of a major fault by the interval"
      value: 10%
    minor:
      <<: *chance
      title: "Zonal tasks: chance of a minor fault by the interval"
      value: 50%
    longest_step:
      title: "Zonal tasks: longest step, as a multiple of today's interval"
      value: 1.5
      type: number
      tighter: lower
      least: 1
      most: 100
    absorbs:
      title: Categories whose inspections may be merged into a zonal task
      value: [6, 7, 9]
      type: categories
      tighter: fewer

  structures:
    judged_as:
      title: Category that a structural task is judged as
      value: [8]
      type: categories

  ewis:
    judged_as:
      title: Category that an EWIS task is judged as
      value: [8]
      type: categories

  lhirf:
    judged_as:
      title: Category that an L/HIRF task is judged as
      value: [8]
      type: categories

questions:
  fatigue: Does fatigue play a part in the damage that this structural task looks for?

limits:
  merged:
    title: least cap of the inspections merged into it
    when: task.merged > 0
    model: merged_caps
    hard: yes

graphs:
  programmes:
    title: Zonal, structural, EWIS and L/HIRF tasks
    nodes:
      programme:
        question: Which programme is the task in?
        branches:
          - when: not known(task.programme) or task.programme == 'systems'
            answer: systems and powerplant
            then: necessity
          - when: known(task.programme) and task.programme == 'structures'
            answer: structures
            then: fatigue
          - when: otherwise
            answer: zonal, EWIS or L/HIRF
            then: findings
      fatigue:
        question: Has the committee answered that fatigue plays no part?
        if: known(answers.fatigue) and not answers.fatigue
        yes: major_finding
        no: fatigue_exceeded
      fatigue_exceeded:
        question: Is a limit shown to be exceeded, or is the task a protected one?
        if: ladder.exceeded or (known(task.protected) and task.protected)
        yes: holds
        no:
          action: keep
          reason: >-
            Fatigue may play a part, and clean inspections say nothing of how fast a crack would
            grow.
          advice: If it is only for corrosion or accidental damage, answer `fatigue` for the task.
      major_finding:
        question: Is there a major fault in the structure, with no limit exceeded?
        if: known(evidence.major_faults) and evidence.major_faults > 0 and not ladder.exceeded
        yes:
          action: keep
          reason: >-
            Any major fault bars the extension of a structural task, and the records hold
            {evidence.major_faults}.
        no: findings
      findings:
        question: Is it without a record of its findings, and with no limit exceeded?
        if: evidence.source == 'none' and not ladder.exceeded
        yes:
          action: keep
          reason: A task of this programme is judged on its findings, and there is no record of them.
        no: necessity

invariants:
  fatigue:
    statement: A structural task is not relaxed while fatigue may play a part.
    when: known(task.programme) and task.programme == 'structures' and answers.fatigue
    never: outcome.action in ['extend', 'cancel', 'change_type']
    refers: yes

  sound_structure:
    statement: A structural task that has a major fault on record is not extended.
    when: >-
      known(task.programme) and task.programme == 'structures'
      and known(evidence.major_faults) and evidence.major_faults > 0
    never: outcome.action == 'extend'
    refers: yes
