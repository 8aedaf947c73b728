# The table of limits on a task's page.
title: The limits
unread:
  label: Unread
  text: No limit reads the task's {{ inputs | join(", ") }}.
how_to_read:
  rows: Each row is the longest interval that one limit supports. The shortest binds.
  bound: A bound holds at {{ confidence }} confidence.
  set_aside: The task entered the graph “{{ graph }}”, which sets the other limits aside.
  under_today: A row under today's interval only stops an extension, unless it is marked exceeded.
  exceeded: Where the data show a limit exceeded, the best estimate gives the shorter interval.
columns:
  limit: Limit
  bar: Against today (mark)
  supports: Supports
  estimate: Best estimate
  rests_on: Rests on
  rule: Rule
  working: How it is worked out
exceeded: (exceeded)
binds: (binds)
rests_on:
  bound: bound on the data
  data: best fit to the data
  judgement: judgement
  rule: rule
