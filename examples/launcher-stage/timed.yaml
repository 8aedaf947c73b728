# yaml-language-server: $schema=../../schema/visit.json
format: 1
id: timed
title: The full turnaround, from timings and counts
simulated: yes
source: Simulated. The table is drawn from the turnaround's laws, and the rest is made up.

operations:
  auxiliary: {law: normal, timings: [13 min, 9 min, 16 min, 11 min, 12 min, 7 min, 15 min, 12 min]}
  inspection: {law: normal, timings_from: timings.csv}
  adjustment: {law: normal, mean: 0.15 h, sd: 0.05 h}
  search: {law: exponential, timings_from: timings.csv}
  repair: {law: normal, mean: 0.1 h, sd: 0.04 h}

schemes:
  full:
    share: 100%
    steps:
      - auxiliary
      - inspection
      - adjustment
      - {do: [search, repair], chance: 21 of 30}
      - {do: repair, chance: 6 of 30}

allot: 3 h
