# yaml-language-server: $schema=../../schema/ruleset.json
# What holds a task at its interval, whatever its evidence would allow. A limit that is exceeded
# passes through, so that the task can still be shortened. A note or a mandate shows in
# `task.protected` too, which bars every other relaxation.
format: 1
source: mxrules default

values:
  notes:
    not_binding:
      title: Words beside an interval that don't restrict it
      value: []
      type: words
      tighter: fewer

questions:
  mandated: Does a mandate require the task, or fix its interval?

graphs:
  holds:
    title: "The interval: does anything hold it?"
    nodes:
      note:
        question: Do words beside its interval restrict it?
        if: known(task.note) and task.note_binds and not ladder.exceeded
        yes:
          action: keep
          reason: Words beside its interval restrict it ({task.note}).
        no: mandate
        unknown:
          action: keep
          reason: >-
            The task list has words beside its interval ({task.note}), and the committee hasn't said
            whether they bind.
          advice: >-
            Give the task `note_binds: yes` or `no`, or list the words under `notes.not_binding` in
            an overlay.
      mandate:
        question: Does its text name a mandate, with nothing to settle whether it is under one?
        if: >-
          known(task.mandate_named) and not known(answers.mandated) and not known(task.protected)
          and not ladder.exceeded
        yes:
          action: refer
          reason: Its text names a mandate ({task.mandate_named}) that its source doesn't.
          advice: Correct the source, or answer `mandated` for the task.
        no: misfiled
      misfiled:
        question: Do its own words name a category or a programme that it isn't given?
        if: >-
          known(task.class_named) and ladder.gain and not ladder.exceeded
          and known(task.protected) and not task.protected
        yes:
          action: refer
          reason: Its source or text names {task.class_named}, and it is not judged as such a task.
          advice: Give it that category or `programme`. If it is a systems task, say `systems`.
        no: untested
      untested:
        question: Does it find a grave latent failure, with faults that no system model can weigh?
        if: >-
          known(task.finds_grave_failure) and task.finds_grave_failure
          and not known(task.interval_fh) and not known(task.interval_fc)
          and known(evidence.major_faults) and evidence.major_faults > 0 and not ladder.exceeded
        yes:
          action: refer
          reason: >-
            The records hold {evidence.major_faults} major faults. They can't be tested against the
            system's limits, as the interval has no term in FH or FC.
          advice: Add such a term to the interval.
        no: evident
      evident:
        question: Is it a check for a hidden failure, on a failure that is evident?
        if: >-
          known(task.hidden) and not task.hidden and task.type in rules.types.pass_or_fail
          and not ladder.exceeded
        yes:
          action: refer
          reason: >-
            A task of type {task.type} looks for a hidden failure, but a failure of category
            {task.category} is evident.
          advice: Correct the category or the type.
        no: undated
      undated:
        question: Was it extended at a date that isn't given?
        if: >-
          known(task.extension_undated) and task.extension_undated
          and evidence.source == 'records' and not ladder.exceeded
        yes:
          action: keep
          reason: >-
            Today's interval is an extension of unknown date, so the records can't show that it has
            been flown.
          advice: Give the date under `since`.
        no: shortened
      shortened:
        question: Would an extension take back a shortening?
        if: >-
          known(task.cut_from) and ladder.gain and not ladder.exceeded
          and known(task.protected) and not task.protected
          and task.type not in rules.types.servicing
        yes:
          action: refer
          reason: >-
            The limits allow a longer interval, but the task was shortened from {task.cut_from},
            and its record since may be the effect of that.
          advice: Show that the cause of the shortening is gone, and set the interval by a disposition.
        no: interval

# These hold a task even where an overlay's graph leads round the one above.
invariants:
  hidden_checks:
    statement: An operational or visual check on an evident failure is not extended.
    when: known(task.hidden) and not task.hidden and task.type in rules.types.pass_or_fail
    <<: &not_extended {graphs: revision, never: outcome.action == 'extend', refers: yes}

  rightly_filed:
    statement: A task whose words name a category or programme that it isn't given is not extended.
    when: known(task.class_named)
    <<: *not_extended

  dated_extension:
    statement: An extension of unknown date is not extended again on the fleet's records.
    when: known(task.extension_undated) and task.extension_undated and evidence.source == 'records'
    <<: *not_extended

  shortening_stays:
    statement: Only the committee takes a shortening back.
    when: known(task.cut_from) and task.type not in rules.types.servicing
    <<: *not_extended

cautions:
  mandate_ruled_out:
    when: known(task.mandate_named) and not task.protected
    text: >-
      Its text names a mandate ({task.mandate_named}). The committee has answered that none requires
      the task.
