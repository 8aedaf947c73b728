# yaml-language-server: $schema=../../schema/program.json
format: 1
name: Reusable launcher stage (simulated tasks)
revision: "1"
as_of: 2024-12-31
currency: USD
simulated: yes
description: >-
  The turnaround of a reusable first stage, on the times that Gusev and Rodchenko published. The
  tasks, their costs and the utilisation are simulated. One cycle is one launch.
rulesets: [standard]
visits: [downtime.yaml, timed.yaml]
utilisation: {aircraft: 4, cycles_a_year: 12}

tasks:
  - id: 27-100
    title: Functional test of the fin actuators' control unit
    type: FNC
    category: 6
    interval: 2 FC
    model:
      detection_from: {visit: turnaround, scheme: full, allot: 3}
      pf_interval: 12 FC
    man_hours: 6
    ground_time: 1.8
    cost: 900

  - id: 24-200
    title: Functional test of the power distribution unit
    type: FNC
    category: 6
    interval: 4 FC
    model:
      detection_from: {visit: turnaround, scheme: reduced}
      pf_interval: 24 FC
    man_hours: 2
    ground_time: 1
    cost: 300

  - id: 32-300
    title: Lubricate the landing legs' hinges
    type: LUB
    category: 7
    interval: 3 FC or 6 MO
    man_hours: 1.5
    ground_time: 0.5
