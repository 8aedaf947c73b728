# yaml-language-server: $schema=../../schema/ruleset.json
# `mxrules check` proves these over every path, with all overlays in place. A `when` that is
# unknown counts as true. A `hard` one binds the committee's dispositions too.
format: 1

invariants:
  protected:
    statement: A protected task is never extended, cancelled or changed to another type.
    when: task.protected
    never: &relaxed outcome.action in ['extend', 'cancel', 'change_type']
    hard: yes

  doubtful_rows:
    statement: A task with a doubtful row is never relaxed.
    when: evidence.bad_rows > 0
    never: *relaxed
    hard: yes

  within_the_ladder:
    statement: No task is extended unless every limit is worked out and allows it.
    when: not ladder.complete or not ladder.gain or ladder.exceeded or ladder.rests_on == 'rule'
    never: outcome.action == 'extend'

  proven_interval:
    statement: An extended interval is not extended again before it has been flown.
    when: task.newly_extended and evidence.at_interval < rules.evidence.least_accomplishments
    never: outcome.action == 'extend'

  capped:
    statement: A task with a cap of its own, or one that a system model relies on, is never cancelled.
    when: task.has_cap or task.in_system
    never: outcome.action == 'cancel'

  safety_task_stays:
    statement: A task that bears on safety is cancelled only in favour of another task.
    graphs: revision
    when: known(task.category) and task.category in rules.categories.safety
    never: outcome.action == 'cancel'

  replacement_stays:
    statement: A task is cancelled in favour of another only if that one stays and covers it.
    graphs: coordination
    when: not rival.stands or not rival.covers or rival.relies_on_task
    never: outcome.action == 'cancel'

  coordination_only_removes:
    statement: Coordination only cancels or refers.
    graphs: coordination
    never: outcome.action not in ['cancel', 'refer']

  safety_ends_in_a_task:
    statement: A failure that bears on safety ends in a task or a redesign.
    graphs: selection
    when: failure.category in rules.categories.safety
    never: outcome.selection == 'none'

  authority_approves:
    statement: Relaxing a task that bears on safety goes to the authority.
    graphs: approval
    when: >-
      decision.action in ['extend', 'cancel', 'change_type']
      and known(task.category) and task.category in rules.categories.safety
    never: outcome.route != 'authority'

  authority_approves_latent_checks:
    statement: >-
      Relaxing a check on a latent failure of a grave condition goes to the authority, whatever its
      category.
    graphs: approval
    when: >-
      decision.action in ['extend', 'cancel', 'change_type']
      and known(task.finds_grave_failure) and task.finds_grave_failure
    never: outcome.route != 'authority'
    refers: yes
