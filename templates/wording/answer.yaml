# A task's answer: what is recommended, and the limit that settles it.
with_checks: "{{ interval }} ({{ checks }})"
headline:
  extend: Extend from {{ old }} to {{ new }}.
  shorten: Shorten from {{ old }} to {{ new }}.
  keep: Keep{% if old %} at {{ old }}{% endif %}.
  cancel: Cancel{% if other_task %} in favour of {{ other_task }}{% endif %}.
  change_type: Change from {{ old_type }} to {{ new_type }}, at {{ new }}.
  add: Add at {{ new }}.
  redesign: Redesign the item{% if old %}; the interval stays at {{ old }}{% endif %}.
  refer: >-
    Refer to the committee{% if other_task %}, together with {{ other_task }}{% endif %}{% if old
    %}; the interval stays at {{ old }}{% endif %}.
# `confidence` is empty where the limit is no confidence bound, and `unit` where there is only one.
limit:
  binds: >-
    {% if unit %}In {{ unit }} the{% else %}The{% endif %} {{ limit }} binds: {% if confidence %}at
    {{ confidence }} confidence it holds to{% else %}it allows{% endif %} {{ amounts | join(" and ") }}.
  rounded: That is rounded down to whole checks.
  new_task: The {{ limit }} allows the new task {{ amount }}.
  exceeded: "The {{ limit }} is exceeded: it allows {{ amount }}."
  shown_exceeded: >-
    At {{ confidence }} confidence the {{ limit }} is exceeded today{% if amount %}: the best
    estimate meets it at {{ amount }}{% endif %}.
  not_worked_out: The {{ limit }} can't be worked out.
  other_units: No limit gives a longer interval in the task's own units.
  not_vouched_for: >-
    The data don't support a longer interval under the {{ limit }}. They don't show that it
    is exceeded today.
  in_the_way: "The {{ limit }} stands in the way: it allows only {{ amount }}."
  only_a_trial: >-
    The item is renewed at this interval, so the records can't show that it would last longer. Only
    a trial can.
  no_gain: >-
    The {{ limit }} binds: {% if confidence %}at {{ confidence }} confidence it holds to{% else %}it
    allows{% endif %} {{ amount }}, which leaves too little gain once it is rounded down to whole checks or a round figure.
undecided: "The rules can't decide: {{ why }}."
no_interval: The rules say `{{ action }}`, but the limits give no interval for that.
shortfall: >-
  About {{ count | number }} more clean accomplishment{{ "s" if count != 1 }} would support the next
  step, to {{ interval }}.
# `past` is true where the choice is less cautious than the recommendation.
committee:
  stale: >-
    The committee's disposition of {{ date }} is stale: the rules or the evidence have changed
    since. It must decide again before anything is approved.
  set: >-
    The committee sets {{ interval }}{% if old %} in place of {{ old }}{% endif %}{% if type %}, as
    a {{ type }}{% endif %}{% if past %}, which is less cautious than the recommendation and is
    listed as a deviation{% endif %}.
  trial: >-
    The committee keeps {{ old }} for the fleet, and asks for a trial of {{ interval }} on a few
    aircraft.
  end_trial: The committee ends the trial, and its aircraft go back to {{ old }}.
  accept: The committee accepts the recommendation.
  reject: >-
    The committee rejects the recommendation{% if past %}, which is less cautious than the
    recommendation and is listed as a deviation{% endif %}.
  defer: >-
    The committee defers the recommendation{% if past %}, which is less cautious than the
    recommendation and is listed as a deviation{% endif %}.
  chooses: >-
    The committee chooses {{ interval or "no task" }}. The recommendation: {{ recommendation }}
check: >-
  Escalate the {{ check }} check from {{ old }} to {{ new }}. Of its tasks, {{ moves | number }}
  {{ "moves" if moves == 1 else "move" }} with it, {{ repackaged | number }}
  {{ "is" if repackaged == 1 else "are" }} repackaged, and {{ blocks | number }}
  {{ "stays" if blocks == 1 else "stay" }} out of phase.
