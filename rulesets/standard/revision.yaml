# yaml-language-server: $schema=../../schema/ruleset.json
# The first three steps of an RCM revision. The interval is in interval.yaml, and the fourth step
# in coordination.yaml.
format: 1
source: After Cui, Ding and Zhu

questions:
  applicable: Does this type of task suit the way that the item fails?
  effective: Can the task bring the risk down to what is acceptable?
  wear_out: Does the failure become likelier with age?

graphs:
  revision:
    title: Screening
    source: mxrules default
    nodes:
      typed:
        question: Does the task have a type?
        if: known(task.type)
        yes: proposed
        no:
          action: refer
          reason: The task list gives it no type that can be read.
      proposed:
        question: Is the task only proposed?
        if: task.proposed
        yes: addition
        no: unrated
      unrated:
        question: Is its interval on a meter that has no rate?
        if: known(task.unrated_meter) and task.unrated_meter
        yes:
          action: refer
          reason: Its interval is on a meter for which the programme gives no rate.
          advice: "Say under `meters:` in program.yaml how long one takes, as in `AH: 1.6 FH`."
        no: scheduled
      scheduled:
        question: Does the task have an interval in figures?
        if: task.has_interval
        yes: watch
        no:
          action: refer
          reason: The task list gives it no interval in figures.

  necessity:
    title: "Step 1: necessity"
    nodes:
      significant:
        question: Does the task have a category, or is its item significant?
        branches:
          - when: known(task.category)
            answer: it has a category
            then: applicability
          - when: not known(task.category) and not task.significant
            answer: not significant
            then: simple
          - when: otherwise
            answer: significant, with no category
            then: &no_category
              action: refer
              reason: It has no category, and no answers that settle one.
        unknown: *no_category
      simple:
        question: Is it simple servicing or a visual look?
        if: task.type in rules.types.simple
        yes:
          action: keep
          reason: Its item isn't significant, but servicing and visual looks cost little and stay.
        no: contradicted
      contradicted:
        question: Do the records show that the item fails, or that the task is catching faults?
        if: >-
          (known(evidence.major_faults) and evidence.major_faults > rules.cancellation.most_major_faults)
          or (known(evidence.finding_share) and evidence.finding_share > rules.evidence.most_findings)
        yes:
          action: refer
          reason: >-
            Its item is said not to be significant, but the records hold {evidence.major_faults}
            major and {evidence.minor_faults} minor faults.
          advice: Answer the significance questions again, with these faults in view.
        no: free
      free:
        question: Is the task free of any mandate, cap, system model or doubtful row?
        if: &unencumbered >-
          not task.protected and not task.has_cap and not task.in_system and evidence.bad_rows == 0
        yes:
          action: cancel
          reason: >-
            Its item isn't significant: a failure would be seen, and wouldn't matter to safety,
            operations or cost.
        no: &encumbered
          action: refer
          reason: >-
            Its item isn't significant, but its source, its own cap, a system model or a doubtful
            row keeps it from being cancelled.
        unknown: *encumbered

  applicability:
    title: "Step 2: applicability and effectiveness"
    nodes:
      redesign:
        question: Did task selection end in a mandatory redesign?
        if: known(selection.result) and selection.result == 'redesign'
        yes:
          action: redesign
          reason: No task can make this category {task.category} failure acceptable.
          advice: Keep today's task until the redesign is in service.
        no: unsafe_fault
      unsafe_fault:
        question: Is there a major fault on record, in a category where each one is referred?
        if: >-
          task.category in rules.categories.refer_any_major
          and known(evidence.major_faults) and evidence.major_faults > 0
        yes:
          action: refer
          reason: >-
            Any major fault in category {task.category} is for the committee, and the records hold
            {evidence.major_faults}.
          advice: Consider a shorter interval, another task type or a redesign.
        no: findings_only
      findings_only:
        question: Does every accomplishment on record have a finding, with many missing between?
        if: >-
          known(evidence.finding_share) and evidence.finding_share >= 1
          and known(evidence.missing_share) and evidence.missing_share > rules.evidence.most_missing
        yes:
          action: refer
          reason: >-
            The records look like an export of findings only: each accomplishment has a finding,
            and {evidence.missing_share} of those due are missing. They don't show that the task
            fails.
          advice: Export the clean cards too.
        no: single_point
      single_point:
        question: Is it on a grave single point of failure, in a category that doesn't bear on safety?
        if: >-
          task.single_point and task.category not in rules.categories.single_point
          and not (known(task.strictest_category)
          and task.strictest_category in rules.categories.single_point)
        yes:
          action: refer
          reason: >-
            A system model shows that its component alone causes a grave failure condition, which
            category {task.category} doesn't allow for.
          advice: Classify the failure again, or correct the model.
        no: hard_time
      hard_time:
        question: Is it a restoration or a discard?
        if: task.type in rules.types.hard_time
        yes: wear_out
        no: works
      wear_out:
        question: What do the bounds on the shape β say of wear-out?
        branches:
          - when: life.beta_upper <= 1
            answer: ruled out
            then: trusted
          - when: life.beta_upper > 1
            answer: not ruled out
            then: works
        unknown: wear_out_judged
      wear_out_judged:
        question: With no data, has the committee ruled wear-out out?
        if: evidence.source == 'none' and known(answers.wear_out) and not answers.wear_out
        yes: may_inspect
        no: works
      trusted:
        question: Is that evidence wide and whole enough to act on?
        if: >-
          evidence.aircraft >= rules.evidence.least_aircraft
          and (evidence.source != 'records' or evidence.missing_share <= rules.evidence.most_missing)
        yes: may_inspect
        no: works
        unknown: works
      may_inspect:
        question: Is the task free of any mandate, cap, system model or doubtful row?
        if: *unencumbered
        yes: contrary
        no: works
        unknown: works
      contrary:
        question: Do the minor faults show wear-out, or has the committee ruled an inspection out?
        if: >-
          (known(life.minor_beta_lower) and life.minor_beta_lower > 1)
          or (known(selection.inspection) and not selection.inspection)
          or (known(answers.inspection) and not answers.inspection)
        yes:
          action: refer
          reason: >-
            Wear-out of the major faults is ruled out, but the minor faults show it or the
            committee finds that an inspection wouldn't work.
        no: selected
      selected:
        question: Has the committee selected an inspection in its place?
        if: >-
          (known(selection.inspection) and selection.inspection)
          or (known(answers.inspection) and answers.inspection)
        yes: measurable
        no:
          action: refer
          reason: >-
            No wear-out shows before the item is renewed. That says nothing of wear-out at greater
            ages, and the committee has selected no inspection that would find it.
          advice: Answer the task selection questions, or keep the task as it is.
      measurable:
        question: Is a test known that detects the fault?
        if: model.detection
        yes:
          action: change_type
          new_type: FNC
          reason: &no_wear_out Wear-out is ruled out, so renewing the item at a set age can't help.
        no:
          action: change_type
          new_type: DET
          reason: *no_wear_out
          advice: Establish the P-F interval by lead-the-fleet sampling.
      works:
        question: Has the committee found the task unsuited or ineffective?
        if: >-
          (known(answers.applicable) and not answers.applicable)
          or (known(answers.effective) and not answers.effective)
        yes: adjustment
        no: holds

  adjustment:
    title: "Step 3: adjusting a task that doesn't work"
    nodes:
      free:
        question: Is the task free of any mandate, cap, system model or doubtful row?
        if: *unencumbered
        yes: alternative
        no: &cannot_adjust
          action: refer
          reason: >-
            The task doesn't work, but its source, its own cap, a system model or a doubtful row
            keeps it from being changed.
        unknown: *cannot_adjust
      alternative:
        question: Did task selection choose another type?
        if: known(selection.other_type)
        yes:
          action: change_type
          new_type: selected
          reason: Today's task doesn't work, and task selection finds one that does.
          advice: Confirm the interval by lead-the-fleet sampling or experience with similar items.
        no: still_catching
      still_catching:
        question: Is no task said to work, though a limit is exceeded or this one catches faults?
        if: >-
          known(selection.result) and selection.result == 'none'
          and task.category not in rules.categories.safety and (ladder.exceeded
          or (known(evidence.finding_share) and evidence.finding_share > rules.evidence.most_findings))
        yes:
          action: refer
          reason: >-
            No task is said to work, but the records show faults that are too many to leave, or that
            this task is catching.
          advice: Answer the task selection questions again, or consider a redesign.
        no: nothing_works
      nothing_works:
        question: Did task selection find that no task works, with safety not at stake?
        if: selection.result == 'none' and task.category not in rules.categories.safety
        yes:
          action: cancel
          reason: No task works against this failure, and it doesn't bear on safety.
          advice: Consider whether a redesign is worth its cost.
        no: &select_again
          action: refer
          reason: The task doesn't work, and no other type has been selected.
          advice: Answer the task selection questions.
        unknown: *select_again

  addition:
    title: "Step 3: adding a task"
    nodes:
      categorised:
        question: Does the task have a category?
        if: known(task.category)
        yes: selected
        no: *no_category
      selected:
        question: What did task selection find?
        branches:
          - when: selection.result == 'redesign'
            answer: a redesign is mandatory
            then:
              action: redesign
              reason: No task can make this category {task.category} failure acceptable.
          - when: selection.result != 'redesign' and selection.includes_task
            answer: this type works
            then: computed
          - when: otherwise
            answer: this type doesn't work
            then:
              action: refer
              reason: Task selection didn't choose the type that is proposed.
        unknown:
          action: refer
          reason: The task selection questions aren't answered for it.
      computed:
        question: Is there an interval for it, from its model or from the proposal?
        if: ladder.has_interval and ladder.complete
        yes:
          action: add
          reason: Task selection calls for it.
          advice: Confirm the interval by lead-the-fleet sampling or experience with similar items.
        no:
          action: refer
          reason: Task selection calls for it, but there is too little to set an interval from.
          advice: Set one by lead-the-fleet sampling or experience with similar items.
