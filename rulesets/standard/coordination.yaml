# yaml-language-server: $schema=../../schema/ruleset.json
# The fourth step of an RCM revision. It is walked once for each task that duplicates or would
# replace this one (the rival), after both have had their first decision.
format: 1
source: After Cui, Ding and Zhu

values:
  replacement:
    # Each names a fact: `same work` is `rival.same_work`. `rival.covers` is true if all are.
    covers:
      title: What a task must meet to cover one that it replaces
      value: [same work, same aircraft, as often, as early, as strict, bears limits]
      type: words
      tighter: more
      source: mxrules default
    unsettled:
      title: Actions under which a task doesn't stand as a replacement
      value: [refer, redesign]
      type: words
      tighter: more
      source: mxrules default

  replaced_by:
    LUB:
      <<: &able {type: task_types, tighter: fewer, source: mxrules default}
      title: Task types that can do the work of LUB
      value: [LUB]
    SVC:
      <<: *able
      title: Task types that can do the work of SVC
      value: [SVC]
    OPC:
      <<: *able
      title: Task types that can do the work of OPC
      value: [OPC, FNC]
    VCK:
      <<: *able
      title: Task types that can do the work of VCK
      value: [VCK, GVI, DET]
    GVI:
      <<: *able
      title: Task types that can do the work of GVI
      value: [GVI, DET, SDI]
    DET:
      <<: *able
      title: Task types that can do the work of DET
      value: [DET, SDI]
    SDI:
      <<: *able
      title: Task types that can do the work of SDI
      value: [SDI]
    FNC:
      <<: *able
      title: Task types that can do the work of FNC
      value: [FNC]
    RST:
      <<: *able
      title: Task types that can do the work of RST
      value: [RST, DIS]
    DIS:
      <<: *able
      title: Task types that can do the work of DIS
      value: [DIS]

graphs:
  coordination:
    title: "Step 4: coordination across maintenance levels"
    nodes:
      rival_stands:
        question: Does the other task stay, and is this one free to go?
        if: >-
          rival.stands and not rival.relies_on_task
          and decision.action not in ['cancel', 'add', 'redesign'] and not task.proposed
          and not task.protected and not task.has_cap and not task.in_system
          and evidence.bad_rows == 0
          and (not known(task.programme) or task.programme != 'structures' or not answers.fatigue)
        yes: open_question
        no: &stands {stands: yes}
        unknown: *stands
      open_question:
        question: Is this task referred, for a reason that naming a replacement doesn't settle?
        if: >-
          decision.action == 'refer' and (not rival.named or (
          task.category in rules.categories.refer_any_major
          and known(evidence.major_faults) and evidence.major_faults > 0))
        yes: *stands
        no: dearer
        unknown: *stands
      dearer:
        question: Which of the two should go?
        branches:
          - when: rival.named
            answer: this one names its replacement
            then: covered
          - when: not rival.named and task.cost > rival.cost
            answer: this one is dearer
            then: covered
          - when: not rival.named and task.cost < rival.cost
            answer: the other is dearer
            then: *stands
          - when: otherwise
            answer: they cost the same
            then: on_aircraft
        unknown: on_aircraft
      on_aircraft:
        question: Which of the two is done on the aircraft?
        branches:
          - when: rival.on_aircraft and not task.on_aircraft
            answer: only the other
            then: covered
          - when: task.on_aircraft and not rival.on_aircraft
            answer: only this one
            then: *stands
          - when: otherwise
            answer: both or neither
            then: unsettled
        unknown: unsettled
      covered:
        question: Does the other task do the same work, as often, and under limits as strict?
        if: rival.covers
        yes:
          action: cancel
          reason: Another task does the same work at least as often.
        no: unsettled
        unknown: unsettled
      unsettled:
        question: Would the first decision leave the task as it is, or relax it?
        if: decision.action in ['keep', 'extend']
        yes: obstacle
        no: *stands
      obstacle:
        question: What keeps this task from going?
        branches:
          - when: not rival.same_work
            answer: the kind of work
            then:
              action: refer
              reason: >-
                Another task is said to do its work, but is of another kind ({rival.type} against
                {task.type}) or another programme.
          - when: rival.same_work and not rival.bears_limits
            answer: a hard limit
            then:
              action: refer
              reason: Another task does the same work, but a limit would be lost with this one.
              advice: Give the other task the same engineering inputs, P-F interval or cap.
          - when: otherwise
            answer: something else
            then: &not_settled
              action: refer
              reason: >-
                Another task does the same work, but the costs, intervals, categories and
                applicability don't settle that this one can go.
        unknown: *not_settled
