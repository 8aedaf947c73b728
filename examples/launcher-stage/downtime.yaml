# yaml-language-server: $schema=../../schema/visit.json
format: 1
id: turnaround
title: Turnaround of a reusable launcher stage
source: >-
  Times, chances and shares from Gusev and Rodchenko, Siberian Aerospace Journal 22(4), 2021. The
  steps of the two schemes are our reading of their text. The measuring error is the example's.

operations:
  auxiliary: {title: Preparation and assembly, law: normal, mean: 0.2 h, sd: 0.07 h}
  inspection: {title: External inspection, law: normal, mean: 1.0 h, sd: 0.3 h}
  adjustment: {title: Regulation and adjustment, law: normal, mean: 0.15 h, sd: 0.05 h}
  search: {title: Search for the faulty element, law: exponential, mean: 0.5 h}
  repair: {title: Repair or replacement, law: normal, mean: 0.1 h, sd: 0.04 h}

schemes:
  full:
    title: Full maintenance
    share: 100%
    steps:
      - auxiliary
      - inspection
      - adjustment
      - {do: [search, repair], chance: 70%} # adjustment alone cures the other 30%
      - {do: repair, chance: 20%} # of what the external inspection finds
  reduced:
    title: Reduced maintenance
    share: 46%
    steps: [auxiliary, adjustment, search, repair]

allot: 2 h
target: 90%
measuring_error: 5%
seed: 1
sweeps:
  search.mean: [0.1, 0.2, 0.3, 0.4, 0.5]
