# The fitted lives and recurrent failures, on a task's page.
lives:
  heading: What the lives show
  minor: Minor, in {{ unit }}
  major: Major, in {{ unit }}
  no_estimate: No estimate for {{ severity }} faults. {{ reason }}
  chance_axis: Chance of a {{ severity }} fault
  columns:
    faults: Faults
    lives: Lives
    failures: Ended in a fault
    shape: Shape β (bounds)
    scale: Scale η
    gap: Gap to data
  captions:
    with_limit: >-
      Chance of a {{ severity }} fault by each age, in {{ unit }}. The limit holds until the
      band's upper edge meets it.
    chance: Chance of a {{ severity }} fault by each age, in {{ unit }}.
    weibull: Weibull plot, in {{ unit }}. Points near their line show a good fit.
    rate: >-
      Rate of {{ severity }} faults among the items still sound at each age
      {{- ", by the rank regression" if ranked }}. It
      {{ "rises" if rises else "falls" }} with age.
    density: Density of {{ severity }} faults. It is highest at the ages at which most lives end.
  more: More plots of the lives
process:
  heading: Recurrent failures, in {{ unit }}
  caption: Major faults for each unit since it was last renewed.
  no_estimate: No estimate. {{ reason }}
  fields:
    failures: Failures
    shape: Shape β (bounds)
    rate: λ in m(t) = λt^β
    trend_test: Trend test (Laplace)
    fit_test: Fit test (Cramér-von Mises)
shape:
  bounded: "{{ shape }} ({{ lower }} to {{ upper }})"
  unbounded: "{{ shape }} ({{ lower }} to any)"
intervals:
  today: Today
  recommended: Recommended
  committee: Decided
