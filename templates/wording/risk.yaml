# The risk at the recommended interval, on a task's page.
title: The risk
bound: >-
  The chance of a major fault within {{ interval }} is at most {{ bound }}, at {{ confidence }}
  confidence.
from_new: That is for an item that starts as new. An older one may face more.
estimate: The fitted curve gives {{ estimate }} for a new item.
estimate_at_present_ages: The fitted curve gives {{ estimate }} for items as old as today's.
# Why the bound is not the fitted curve's figure, by the method of the limit that gives it.
why:
  supported_life: >-
    The bound comes from the {{ limit }}, and allows for every curve that the data can't rule out.
  ageing_fleet: >-
    The bound comes from the {{ limit }}: it is for items as old as today's, on the worst curve that
    the data can't rule out.
  growth: >-
    The bound comes from the {{ limit }}: a fitted curve shows faults as they come under today's
    inspections, but the bound assumes that every defect of the added time becomes a major fault.
  rate: >-
    The bound comes from the {{ limit }}, which counts faults against time and fits no curve.
rate: >-
  The rate of major faults for each {{ per }} has been {{ today }}, and may become at most
  {{ bound }}.
