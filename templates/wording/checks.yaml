# The page of a whole check's escalation. Its answer is `answer.check`.
title: The {{ check }} check
more: Its tasks
other_unit_first: >-
  The check's other unit comes first at the fleet's utilisation, so it gains only {{ gain }}.
blockers: What blocks it
candidates: Other intervals
others: The tasks that follow it
columns:
  task: Task
  title: Title
  today: Today
  outcome: Outcome
  new: Asked
  why: Reason
  remedy: What would clear it
outcomes:
  moves: Moves
  repackaged: Repackaged
# On a task's own page.
reasons:
  follows: It follows the {{ check }} check to its new interval of {{ interval }}.
  no_room: Its limits allow {{ longest }}, which doesn't reach the next multiple of the {{ check }} check.
  sooner: It can't move with the {{ check }} check to {{ interval }}, so it goes into an earlier one.
why:
  other_unit: Its other unit comes first, after {{ period }} at the fleet's utilisation.
  no_utilisation: It has another unit, and the fleet's utilisation in that is not known.
remedies:
  other_unit: Evidence for a longer interval in its other unit too, and the fleet's utilisation.
  committee: The committee must settle its interval.
  protected: Only the authority that mandates it can change it. Plan it out of phase.
  trial: A trial at the new interval on a few aircraft, or plan it out of phase.
net:
  man_hours: >-
    As asked, the check's tasks take {{ amount }} man-hours {{ "more" if rises else "less" }} on each
    aircraft in every {{ span }}.
  accomplishments: >-
    As asked, the check's tasks are done {{ amount }} times {{ "more" if rises else "less" }} on each
    aircraft in every {{ span }}.
  left_out: That leaves out {{ count | number }} task{{ "s" if count != 1 }} with no man-hours given.
plots:
  interval: The {{ check }} check's interval, {{ unit }}
  blockers: Tasks that block
  man_hours: Change in man-hours
  accomplishments: Change in accomplishments
  asked: asked
captions:
  blockers: The tasks that would stay out of phase, at each interval.
  work: >-
    The net change in work on each aircraft in every {{ span }}. It rises where tasks must go into
    an earlier check.
