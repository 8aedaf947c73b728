# The checklist as a part of the rules. Its items' words are under `ruleset.checklist`.
subjects:
  whole: The compliance checklist
  section: The checklist's section `{{ name }}`
  item: The checklist's item `{{ name }}`
changes:
  replaced: replaced
  dropped: dropped
# What each fact that only the checklist can read is called.
facts:
  change:
    action: The change that is asked for
    route: Its approval route
    relaxes: It relaxes the task, tries a longer interval or leaves it past a limit
    by_hand: It is an edit by hand
    past_recommendation: It is less cautious than the recommendation, or stays past a limit
    weibull: The Weibull analysis of major faults that the extension is held to
    watched: The fleet's records can show its major faults in service
  sample:
    intervals: Intervals flown since today's came into force
    mean_yield: Their mean, as a share of today's interval
    least_yield: The shortest, as a share of today's interval
    low_yields: How many of them are under the least yield
    consecutive_aircraft: Aircraft with two consecutive accomplishments
    aircraft: Aircraft in the sample, and in the fleet
    ages: Ages in years of the sample, and of the fleet
    use: Flight hours a year of the sample, and of the fleet
    by_group: Aircraft of each group in the sample, and in the fleet
    groups: Groups in the fleet that the task fits
    oldest: Representation of the oldest third of the fleet in the sample
    youngest: Representation of the youngest third
    most_used: Representation of the most used third
    least_used: Representation of the least used third
    thinnest_group: The least representation of any group
