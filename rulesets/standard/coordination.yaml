# yaml-language-server: $schema=../../schema/ruleset.json
# The fourth step of an RCM revision. It is walked once for each task that duplicates or would
# replace this one (the rival), after both have had their first decision.
format: 1
source: After Cui, Ding and Zhu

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
        question: Is the other task done at least as often, under a category at least as strict?
        if: rival.covers
        yes:
          action: cancel
          reason: Another task does the same work at least as often.
        no: unsettled
        unknown: unsettled
      unsettled:
        question: Would the first decision leave the task as it is, or relax it?
        if: decision.action in ['keep', 'extend']
        yes:
          action: refer
          reason: >-
            Another task does the same work, but the costs, intervals and categories don't settle
            that this one can go.
        no: *stands
