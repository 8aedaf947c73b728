# yaml-language-server: $schema=../../schema/ruleset.json
# The compliance annex: the list that an inspector ticks. It decides nothing.
# Only the items on yield come from a publication. The rest is this project's policy.
format: 1
source: mxrules default

values:
  compliance:
    mean_yield:
      <<: &published
        type: share
        tighter: higher
        basis: published
        source: &circular FAA AC 120-17B, 5.2.3 and 5.1.1
      title: Least mean share of the interval that a sample should have achieved
      value: 90%
    least_yield:
      <<: *published
      title: Least share of the interval that each accomplishment should have achieved
      value: 80%
    exempt_analyses:
      title: "Weibull analyses that exempt a task from the yield: fitted, assumed"
      value: [fitted]
      type: words
      tighter: fewer
    least_representation:
      title: Least representation of each part of the fleet in a sample
      value: 50%
      type: share
      tighter: higher
    consecutive_aircraft:
      title: Least number of aircraft with two consecutive accomplishments
      value: 3
      type: count
      tighter: higher
      least: 1

checklist:
  sections:
    yield:
      title: Yield and consecutive accomplishments
      note: >-
        Yield is the share of today's interval that was flown before the task was done, on
        whichever clock came first. Every interval since today's came into force counts, early
        ones and those of retired aircraft too; a gap in the records and the run to a threshold
        don't. Accomplishments are consecutive if they are on one aircraft, with none missing
        between them. A Weibull analysis of major faults is “fitted” if the faults give a curve, and
        “assumed” if they are too few, so that the bound takes a range of shapes. Only a task that
        falls short claims the exemption for it.
      shows:
        sample.intervals: Intervals
        sample.mean_yield: Mean yield
        sample.least_yield: Least yield
        sample.low_yields: Under {rules.compliance.least_yield}
        change.weibull: Weibull analysis
        sample.consecutive_aircraft: Aircraft with two in a row
    sample:
      title: The sample beside the fleet
      note: >-
        The fleet is the aircraft in service today that the task fits, and the sample is those of
        them on which it is recorded as done. The columns for thirds give how much of its due share each
        has: its share of the sample, over its share of the fleet. 100% is in proportion. The
        youngest third is not tested, as a task may not yet have come due on it.
      shows:
        sample.aircraft: Aircraft
        sample.ages: Age in years (fleet)
        sample.oldest: Oldest third
        sample.use: FH a year (fleet)
        sample.most_used: Most used third
        sample.least_used: Least used third
        sample.by_group: Groups
    safety:
      title: Safety tasks
      note: >-
        These are the relaxed tasks in a safety category ({rules.categories.safety}), those that find a latent
        failure of a grave condition, and those whose category is unknown.
      shows:
        task.strictest_category: Category
        change.action: Change
        change.route: Approval
        ladder.rests_on: Limits rest on
        change.past_recommendation: Past the recommendation
        change.by_hand: Edited by hand
    mandated:
      title: Mandated tasks
      note: >-
        A task is protected if its source is one of {rules.sources.protected}, if the committee
        answers that a mandate requires it, or if a note restricts its interval. The engine sees
        only what the task list says.
      shows:
        task.protected: Protected
    introduction:
      title: Bringing the changes in
    watch:
      title: Watching the changes
      note: >-
        Once released, each extension and trial is held against the fleet's records by the monthly
        watch. An alert is raised when major faults come too fast for its bound, by a test set to
        catch {rules.watch.factor} times the expected number. The next review then recommends the
        earlier interval, or ends the trial. Each task's page gives its bound. A task can be
        watched if it has a category, and its evidence is the fleet's records, with major faults.
      shows:
        change.action: Change
        change.watched: Can be watched

  items:
    mean_yield:
      <<: &on_yield
        section: yield
        source: *circular
        basis: published
        when: change.action == 'extend'
        exempt:
          when: change.weibull in rules.compliance.exempt_analyses
          reason: >-
            The yield falls short, or is unknown, but the interval is held to a Weibull analysis,
            which FAA AC 120-17B exempts. It counts each life at the age that it reached. Which
            analyses are claimed as such ({rules.compliance.exempt_analyses}) is this programme's
            policy, and is for the authority to accept.
      requirement: The mean yield of each extended task is at least {rules.compliance.mean_yield}.
      met: sample.mean_yield >= rules.compliance.mean_yield
    least_yield:
      <<: *on_yield
      requirement: No accomplishment of an extended task has a yield under {rules.compliance.least_yield}.
      met: sample.least_yield >= rules.compliance.least_yield
    consecutive:
      section: yield
      requirement: >-
        Each extended task has two consecutive accomplishments on at least
        {rules.compliance.consecutive_aircraft} aircraft.
      when: change.action == 'extend'
      met: sample.consecutive_aircraft >= rules.compliance.consecutive_aircraft

    sample_age:
      section: sample
      requirement: >-
        Age: in each extended task's sample, the oldest third of the fleet has at least
        {rules.compliance.least_representation} of its due share.
      when: change.action == 'extend'
      met: sample.oldest >= rules.compliance.least_representation
    sample_use:
      section: sample
      requirement: >-
        Utilisation: the most used third and the least used third each have at least
        {rules.compliance.least_representation} of their due share.
      when: change.action == 'extend'
      met: >-
        sample.most_used >= rules.compliance.least_representation
        and sample.least_used >= rules.compliance.least_representation
    sample_groups:
      section: sample
      requirement: >-
        Groups: where the fleet has several, each has at least
        {rules.compliance.least_representation} of its due share.
      when: change.action == 'extend' and sample.groups > 1
      met: sample.thinnest_group >= rules.compliance.least_representation

    safety_approval:
      section: safety
      requirement: Each relaxation of a safety task goes to the authority.
      when: &safety_task_relaxed >-
        change.relaxes and (task.finds_grave_failure
        or task.strictest_category in rules.categories.safety
        and (known(task.strictest_category) or task.significant))
      met: change.route == 'authority'
    safety_evidence:
      section: safety
      requirement: >-
        No safety task is relaxed by hand or past the recommendation, or extended without service
        data.
      when: *safety_task_relaxed
      met: >-
        not change.by_hand and not change.past_recommendation
        and (change.action != 'extend' or ladder.rests_on == 'data')

    mandated:
      section: mandated
      requirement: No task that a mandate protects is relaxed.
      when: change.relaxes
      met: not task.protected
    mandates_checked:
      section: mandated
      requirement: The relaxed tasks have been checked against the mandates in force.
      when: change.relaxes
      question: >-
        Against which directives, limitations and operating rules were the relaxed tasks checked,
        and at which issue?

    introduction:
      section: introduction
      requirement: There is a plan to bring the changes in.
      question: >-
        When does each change take effect, how does each aircraft move to its new interval, and who
        amends the task cards and the planning system?

    watched:
      section: watch
      requirement: Each extension and trial can be watched in the fleet's records.
      when: change.action in ['extend', 'trial']
      met: change.watched
    watch_plan:
      section: watch
      requirement: There is a plan to watch the relaxed tasks, and to act on an alert.
      when: change.relaxes
      question: >-
        Who runs the watch and how often, who acts on an alert and how soon, and when is the
        authority told? How are the changes watched that are no extension?
